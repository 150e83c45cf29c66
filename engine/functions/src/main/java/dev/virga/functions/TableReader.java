package dev.virga.functions;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.CsvReader;
import dev.virga.model.CsvReader.Line;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.Iris;
import dev.virga.model.Normalisation;
import dev.virga.model.NormalisedTable;
import dev.virga.model.TextFile;
import dev.virga.model.Traits;
import dev.virga.model.UriFunction;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** Reads a function of the kind {@code table}: a header, then the arguments and the IRI of one entry on each line. */
final class TableReader {
    private TableReader() {}

    static UriFunction read(String name, FunctionDefinition.Table definition) {
        TextFile file = definition.file();
        List<Line> lines;
        try (CsvReader reader = CsvReader.open(file, "iri", "uri")) {
            lines = reader.lines();
        }
        if (lines.isEmpty()) {
            throw error(new Location(file.name(), 0), "the file is empty; it needs a header such as name,iri");
        }
        List<Line> rows = lines.subList(1, lines.size());
        int arity = arity(lines.getFirst(), rows);
        Traits declared = definition.traits();
        UriFunction.Table table =
                new UriFunction.Table(name, arity, entries(name, definition, rows, arity), declared.total());
        if (definition.normalisations().isEmpty()) {
            return table;
        }
        // Distinct keys do not make it injective, since many spellings give each key.
        Traits traits = new Traits(
                declared.injective(), declared.total(), table.traits().prefix());
        return new UriFunction.Computed(
                name, traits, OptionalInt.of(arity), true, new NormalisedTable(table, definition.normalisations()));
    }

    private static Map<List<String>, String> entries(
            String name, FunctionDefinition.Table definition, List<Line> rows, int arity) {
        Map<List<String>, String> entries = new LinkedHashMap<>();
        Map<List<String>, Line> byKey = new HashMap<>();
        Map<String, Line> byIri = new HashMap<>();
        Traits declared = definition.traits();
        for (Line line : rows) {
            String iri = iri(line, arity);
            if (iri.isEmpty()) {
                continue;
            }
            if (!iri.startsWith(declared.prefix())) {
                throw error(
                        line.location(),
                        "the function %s declares the prefix %s, but gives <%s>; correct the entry, or remove the declaration"
                                .formatted(name, declared.prefix(), iri));
            }
            List<String> key = Normalisation.apply(
                    definition.normalisations(), List.copyOf(line.cells().subList(0, arity)));
            Line first = byKey.putIfAbsent(key, line);
            String earlier = entries.putIfAbsent(key, iri);
            if (first != null && !iri.equals(earlier)) {
                String keys = key(first, arity).equals(key(line, arity))
                        ? key(line, arity)
                        : key(first, arity) + ", which normalises as " + key(line, arity) + " does,";
                throw error(
                        line.location(),
                        "%s has two IRIs, <%s> on line %s and <%s> on line %s; keep one"
                                .formatted(
                                        keys,
                                        earlier,
                                        first.location().line(),
                                        iri,
                                        line.location().line()));
            }
            Line other = first == null && declared.injective() ? byIri.putIfAbsent(iri, line) : null;
            if (other != null) {
                throw error(
                        line.location(),
                        "the function %s is declared injective, but %s on line %s and %s on line %s both give <%s>; remove the declaration"
                                .formatted(
                                        name,
                                        key(other, arity),
                                        other.location().line(),
                                        key(line, arity),
                                        line.location().line(),
                                        iri));
            }
        }
        return Collections.unmodifiableMap(entries);
    }

    private static String key(Line line, int arity) {
        return '"' + String.join("\", \"", line.cells().subList(0, arity)) + '"';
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
