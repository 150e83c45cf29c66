package dev.virga.model;

import dev.virga.error.Location;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** A URI function as the project file declares it. */
public sealed interface FunctionDefinition {
    Location location();

    Traits traits();

    /** The text file that it is read from, if any. */
    default Optional<TextFile> text() {
        if (this instanceof Linker linker && linker.method() instanceof Linker.Labels labels) {
            return Optional.of(labels.file());
        }
        if (this instanceof Table table) {
            return Optional.of(table.file());
        }
        return this instanceof Script script ? Optional.of(script.file()) : Optional.empty();
    }

    /** Its slots name its parameters, which are listed in the order of the arguments. */
    record Template(Location location, Traits traits, List<String> parameters, List<TermMap.Part> parts)
            implements FunctionDefinition {}

    /** A CSV file whose last column is the IRI. */
    record Table(Location location, Traits traits, TextFile file, Set<Normalisation> normalisations)
            implements FunctionDefinition {}

    /** The same from a database's query. */
    record Query(Location location, Traits traits, String source, String sql, Set<Normalisation> normalisations)
            implements FunctionDefinition {}

    /** SPARQL expressions: {@code forward} over the parameters, and for each parameter its value over {@code ?iri}, or none. */
    record Expression(Location location, Traits traits, List<String> parameters, String forward, List<String> inverse)
            implements FunctionDefinition {}

    record Script(Location location, Traits traits, TextFile file) implements FunctionDefinition {}

    /** {@code fileName} is what the user called the module. */
    record Wasm(Location location, Traits traits, Path file, String fileName) implements FunctionDefinition {}

    /** {@code jar} is as the user wrote it. It need not be in {@code folder}, the project's: on a server it never is. */
    record Java(Location location, Traits traits, Path folder, String jar, String className)
            implements FunctionDefinition {}

    /** Entity linking. Without a service, the decisions are kept in the file {@code ledger}. */
    record Linker(
            Location location, Traits traits, Method method, OptionalDouble threshold, List<String> types, Path ledger)
            implements FunctionDefinition {
        public sealed interface Method {}

        /** The timeout is for each request. */
        public record Spotlight(URI url, Duration timeout) implements Method {}

        public record Reconcile(URI url, Duration timeout) implements Method {}

        public record Labels(TextFile file) implements Method {}
    }
}
