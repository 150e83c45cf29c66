package dev.virga.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.TreeMap;

/** The NPD benchmark of Norwegian petroleum data, as it lies in the shared folder. */
public record Npd(Path folder) {
    public static final String PART = "benchmarks/npd";

    /** The size of the graph without the ontology, counting the triples with an invalid IRI. */
    public Map<String, Long> triplesByPredicate() throws IOException {
        Map<String, Long> triples = new TreeMap<>();
        Files.readAllLines(folder.resolve("expected/triples-by-predicate.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .forEach(fields -> triples.put(fields[0], Long.valueOf(fields[1])));
        return triples;
    }

    /** A new database that holds the data, with its keys and statistics. */
    public TestDatabase load() throws IOException, SQLException {
        return BenchmarkData.load(folder, table -> '"' + table + '"');
    }
}
