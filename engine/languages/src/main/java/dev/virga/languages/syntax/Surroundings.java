package dev.virga.languages.syntax;

import dev.virga.error.Location;
import dev.virga.model.DataFile;
import dev.virga.model.Database;
import dev.virga.model.TextFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What a mapping that names its own sources asks of its project. */
public interface Surroundings {

    /** A file that a mapping names: beside the mapping, or else in the project's folder or the working directory. */
    TextFile find(String path, Location user);

    /** The same, but the working directory comes first, if the project may read there. */
    default TextFile findFromWorkingDirectory(String path, Location user) {
        return find(path, user);
    }

    /** The folder of the mapping. */
    Path folder();

    /** The name of the source that reads a file in this way, with whatever options the project file gives that file. */
    String source(DataFile wanted);

    /** The name of the database to read. The mapping's {@code own} counts only where the user has given none. */
    String database(@Nullable Database own, Location user);

    @Nullable
    String baseIri();

    void warn(String warning);
}
