package dev.virga.functions;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.functions.CsvLines.Line;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.Iris;
import dev.virga.model.TextFile;
import dev.virga.model.UriFunction;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads a function of the kind {@code table}: a header, then the arguments and the IRI of one entry on each line. */
final class TableReader {
    private TableReader() {}

    static UriFunction.Table read(String name, FunctionDefinition.Table definition) {
        TextFile file = definition.file();
        List<Line> lines = new CsvLines(file).read();
        if (lines.isEmpty()) {
            throw error(new Location(file.name(), 0), "the file is empty; it needs a header such as name,iri");
        }
        List<Line> rows = lines.subList(1, lines.size());
        int arity = arity(lines.getFirst(), rows);
        Map<List<String>, String> entries = new LinkedHashMap<>();
        Map<List<String>, Location> origins = new HashMap<>();
        for (Line line : rows) {
            String iri = iri(line, arity);
            if (iri.isEmpty()) {
                continue;
            }
            List<String> arguments = List.copyOf(line.cells().subList(0, arity));
            Location first = origins.computeIfAbsent(arguments, unused -> line.location());
            String earlier = entries.putIfAbsent(arguments, iri);
            if (earlier != null && !earlier.equals(iri)) {
                throw error(
                        line.location(),
                        "\"%s\" has two IRIs, <%s> on line %s and <%s> on line %s; keep one"
                                .formatted(
                                        String.join("\", \"", arguments),
                                        earlier,
                                        first.line(),
                                        iri,
                                        line.location().line()));
            }
        }
        return new UriFunction.Table(
                name,
                arity,
                Collections.unmodifiableMap(entries),
                definition.traits().total());
    }

    private static int arity(Line header, List<Line> rows) {
        int arity = header.width() - 1;
        if (arity < 1) {
            throw error(
                    header.location(),
                    "the first line must be a header that names the arguments and then the IRI, such as name,iri");
        }
        String last = header.cells().get(arity).strip();
        // Taking an entry for the header would lose it in silence.
        if (Iris.isValid(last) && !isPrefixedName(last, rows)) {
            throw error(
                    header.location(),
                    "the first line ends in the IRI <" + last + ">; put a header such as name,iri above it");
        }
        return arity;
    }

    /** A column may be called {@code owl:sameAs}, which is told from an IRI by the schemes of the IRIs below it. */
    private static boolean isPrefixedName(String name, List<Line> rows) {
        String scheme = name.substring(0, name.indexOf(':') + 1);
        return !name.contains("/")
                && !rows.isEmpty()
                && rows.stream()
                        .flatMap(row -> row.cells().stream())
                        .noneMatch(cell -> cell.strip().startsWith(scheme));
    }

    private static String iri(Line line, int arity) {
        if (line.cells().size() <= arity || line.width() > arity + 1) {
            throw error(
                    line.location(),
                    "the header has %s columns, but this line has %s; put a cell that holds the delimiter in double quotes"
                            .formatted(arity + 1, line.cells().size()));
        }
        String iri = line.cells().get(arity).strip();
        if (!iri.isEmpty() && !Iris.isValid(iri)) {
            throw error(
                    line.location(),
                    "\"" + iri + "\" is not a valid absolute IRI; the last column holds the IRI, with no spaces or"
                            + " angle brackets");
        }
        return iri;
    }

    private static VirgaException error(Location location, String detail) {
        return new VirgaException(ErrorCode.INVALID_PROJECT, location, detail);
    }
}
