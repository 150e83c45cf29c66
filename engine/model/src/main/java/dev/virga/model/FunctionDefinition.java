package dev.virga.model;

import dev.virga.error.Location;
import java.nio.file.Path;
import java.util.List;

/** A URI function as the project file declares it. */
public sealed interface FunctionDefinition {
    Location location();

    /** Its slots name its parameters, which are listed in the order of the arguments. */
    record Template(Location location, List<String> parameters, List<TermMap.Part> parts)
            implements FunctionDefinition {}

    /** A CSV file; {@code fileName} is what the user called it. */
    record Table(Location location, Path file, String fileName) implements FunctionDefinition {}
}
