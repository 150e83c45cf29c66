package dev.virga.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.jena.query.QueryFactory;

/** GTFS-Madrid-Bench on the real feed, as it lies in the shared folder. */
public record Gtfs(Path folder) {
    public static final String PART = "benchmarks/gtfs";

    /**
     * One of the 18 queries.
     *
     * @param answerFile absent where the answer is too large to keep
     */
    public record Question(String name, String sparql, int rows, Optional<Path> answerFile) {
        /** Checks the rows where they are on file, and otherwise their number. */
        public void check(Answer actual) {
            if (answerFile.isPresent()) {
                Comparison.NUMBERS_BY_VALUE
                        .inOrderOf(QueryFactory.create(sparql))
                        .assertSame(Answer.read(answerFile.get()), actual);
            } else if (actual.rows().size() != rows) {
                throw new AssertionError(
                        "expected " + rows + " rows and got " + actual.rows().size());
            }
        }
    }

    /** The reference mapping, as published. */
    public Path mapping() {
        return folder.resolve("mappings/gtfs-rdb.r2rml.ttl");
    }

    public Path graph() {
        return folder.resolve("expected/graph.nt.gz");
    }

    public List<Question> questions() throws IOException {
        List<Question> questions = new ArrayList<>();
        List<String> lines = Files.readAllLines(folder.resolve("expected/counts.tsv"));
        List<String> header = List.of(lines.getFirst().split("\t", -1));
        for (String line : lines.subList(1, lines.size())) {
            String[] fields = line.split("\t", -1);
            String name = fields[header.indexOf("query")];
            questions.add(new Question(
                    name,
                    Files.readString(folder.resolve("queries/" + name + ".rq")),
                    Integer.parseInt(fields[header.indexOf("jena_rows")]),
                    Optional.of(fields[header.indexOf("answer_file")])
                            .filter(file -> !file.equals("-"))
                            .map(folder.resolve("expected")::resolve)));
        }
        return questions;
    }

    /** A new database that holds the feed, with its keys and statistics. */
    public TestDatabase load() throws IOException, SQLException {
        return BenchmarkData.load(folder, table -> table);
    }
}
