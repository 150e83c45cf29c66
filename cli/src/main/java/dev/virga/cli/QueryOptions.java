package dev.virga.cli;

import dev.virga.Query;
import dev.virga.Virga;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give a query. */
final class QueryOptions {
    @Option(
            names = {"-q", "--query"},
            paramLabel = "FILE",
            description = "A file with the SPARQL query, or - for standard input.")
    private @Nullable Path file;

    @Option(
            names = {"-e", "--execute"},
            paramLabel = "TEXT",
            description = "The SPARQL query itself.")
    private @Nullable String text;

    /** A query's text, and what to call it in an error. */
    record Source(String name, String text) {
        /** The engine is given only the text, and calls its file {@code query}. */
        Query planIn(Virga virga) {
            try {
                return virga.query(text);
            } catch (VirgaException failure) {
                Location place = failure.location()
                        .filter(location -> location.file().equals("query"))
                        .orElseThrow(() -> failure);
                throw new VirgaException(failure.code(), new Location(name, place.line()), failure.detail(), failure);
            }
        }
    }

    Source read() throws IOException {
        if (text != null && file == null) {
            return new Source("query", text);
        }
        if (text != null || file == null) {
            throw new WrongUsage("give one query, with either -q FILE or -e TEXT");
        }
        if (file.toString().equals("-")) {
            return new Source("standard input", standardInput());
        }
        return new Source(file.toString(), new TextFile(file, file.toString()).readVerbatim(Warnings::show));
    }

    /** Through a file, so that its encoding is recognised as a file's is. */
    private static String standardInput() throws IOException {
        Path copy = Files.createTempFile("virga-query-", ".rq");
        try {
            Files.write(copy, System.in.readAllBytes());
            return new TextFile(copy, "standard input").readVerbatim(Warnings::show);
        } finally {
            Files.delete(copy);
        }
    }
}
