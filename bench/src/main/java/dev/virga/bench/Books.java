package dev.virga.bench;

import static java.util.stream.Collectors.joining;

import dev.virga.testkit.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tables of books in several sizes, and a project that gives each book an IRI in several ways. */
final class Books implements AutoCloseable {
    static final List<Integer> SIZES = List.of(10, 100, 1_000, 10_000, 100_000, 1_000_000);

    /** Each has a predicate of its own. All IRIs have one length. */
    enum Way {
        TEMPLATE("template"),
        FILE("table in a file"),
        MANY_TO_ONE("the same, many-to-one"),
        DATABASE("table in the database");

        final String title;

        Way(String title) {
            this.title = title;
        }
    }

    private static final String TABLES = """
            CREATE TABLE books# (code text PRIMARY KEY, title text NOT NULL);
            INSERT INTO books# SELECT 'B' || 10000000 + n, md5(n::text) FROM generate_series(1, #) n;
            CREATE TABLE links# (code text PRIMARY KEY, iri text NOT NULL UNIQUE);
            INSERT INTO links# SELECT code, 'http://example.org/book/Q' || substr(code, 2) FROM books# ORDER BY title;
            ANALYZE books#, links#;
            """;
    private static final String FUNCTIONS = """
              file#: { kind: table, file: file#.csv }
              many#: { kind: table, file: many#.csv }
              database#: { kind: table, query: "SELECT code, iri FROM links#", injective: true }
            """;
    private static final String RULES = """
            ex:TEMPLATE#(<http://example.org/book/{?code}>, ?title), ex:FILE#(file#(?code), ?title),
            ex:MANY_TO_ONE#(many#(?code), ?title), ex:DATABASE#(database#(?code), ?title) :- db.books#(code: ?code, title: ?title) .
            """;

    private final TestDatabase database = TestDatabase.create();
    private final Path folder = Files.createTempDirectory("virga-bench");

    Books() throws IOException {
        database.execute(forEachSize(TABLES));
        Files.writeString(folder.resolve("books.dl"), "@prefix ex: <http://example.org/> .\n" + forEachSize(RULES));
        Files.writeString(
                folder.resolve("virga.yaml"),
                "sources: { db: { url: \"" + database.url() + "\" } }\nmappings: [books.dl]\nfunctions:\n"
                        + forEachSize(FUNCTIONS));
        for (int size : SIZES) {
            writeTable("file" + size + ".csv", size, Way.FILE);
            writeTable("many" + size + ".csv", size, Way.MANY_TO_ONE);
        }
    }

    Path project() {
        return folder;
    }

    static String all(Way way, int size) {
        return "SELECT * { ?book <http://example.org/" + way + size + "> ?title }";
    }

    static String one(Way way, int size, int book) {
        return all(way, size).replace("?book", "<" + iri(way, book) + ">");
    }

    static String iri(Way way, int book) {
        return "http://example.org/book/" + (way == Way.TEMPLATE ? "B" : "Q")
                + (10_000_000 + (way == Way.MANY_TO_ONE ? book / 2 : book));
    }

    /** In another order than the books, as a table from elsewhere would be. */
    private void writeTable(String name, int size, Way way) throws IOException {
        List<String> lines = IntStream.rangeClosed(1, size)
                .mapToObj(book -> "B" + (10_000_000 + book) + "," + iri(way, book))
                .collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(lines, new Random(size));
        lines.addFirst("code,iri");
        Files.write(folder.resolve(name), lines);
    }

    private static String forEachSize(String pattern) {
        return SIZES.stream().map(size -> pattern.replace("#", size.toString())).collect(joining());
    }

    @Override
    public void close() throws IOException {
        database.close();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
        Files.delete(folder);
    }
}
