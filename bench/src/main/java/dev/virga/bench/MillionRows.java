package dev.virga.bench;

import dev.virga.testkit.TestDatabase;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Map;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.riot.rowset.RowSetReaderRegistry;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.util.Context;

/** Streams an answer that is larger than the server's heap. */
final class MillionRows {
    private static final int ROWS = 1_000_000;
    private static final String HEAP = "-Xmx256m";
    private static final String TABLE = """
            CREATE TABLE readings (id integer PRIMARY KEY, note text NOT NULL);
            INSERT INTO readings SELECT n, repeat(md5(n::text), 10) FROM generate_series(1, %d) AS n;
            ANALYZE readings;
            """.formatted(ROWS);
    private static final String MAPPING = """
            @prefix ex: <http://example.org/> .
            ex:number(<http://example.org/reading/{?id}>, ?id),
            ex:note(<http://example.org/reading/{?id}>, ?note)
              :- db.readings(id: ?id, note: ?note) .
            """;
    private static final String QUERY =
            "PREFIX ex: <http://example.org/> SELECT * { ?reading ex:number ?number ; ex:note ?note }";

    private MillionRows() {}

    static void run(Path home) throws IOException, InterruptedException {
        Path mapping = Files.writeString(Files.createTempFile("virga-bench", ".dl"), MAPPING);
        try (TestDatabase database = TestDatabase.create().execute(TABLE);
                Server server = Server.start(home, mapping, database, Map.of("JAVA_OPTS", HEAP))) {
            Stopwatch watch = Stopwatch.start();
            try (InputStream reply = server.ask(QUERY)) {
                double firstByte = watch.millis();
                check(RowSetReaderRegistry.createReader(ResultSetLang.RS_JSON).read(reply, new Context()));
                System.out.printf(
                        "%n%,d rows streamed from a server with %s: the reply began after %,.0f ms and was parsed"
                                + " after %,.0f ms.%n",
                        ROWS, HEAP, firstByte, watch.millis());
            }
        } finally {
            Files.delete(mapping);
        }
    }

    private static void check(RowSet rows) {
        BitSet seen = new BitSet();
        int count = 0;
        for (; rows.hasNext(); count++) {
            seen.set(Integer.parseInt(rows.next().get("number").getLiteralLexicalForm()));
        }
        if (count != ROWS || seen.cardinality() != ROWS) {
            throw new IllegalStateException("expected " + ROWS + " different rows, but got " + count + ", of which "
                    + seen.cardinality() + " differ");
        }
    }
}
