package dev.virga.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.ZstdInputStream;
import dev.virga.Format;
import dev.virga.Materialization;
import dev.virga.Replies;
import dev.virga.dump.Checkpoint;
import dev.virga.dump.Compression;
import dev.virga.dump.Outlet;
import dev.virga.dump.Progress;
import dev.virga.dump.Totals;
import dev.virga.languages.project.Inputs;
import dev.virga.reference.Reference;
import dev.virga.testkit.Answer;
import dev.virga.testkit.Comparison;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A dump has each quad once, however it is cut into blocks, buckets and runs. */
class DumpTest {
    private static final int ROWS = 12_000;

    private static final String TABLES = """
            CREATE TABLE keyed AS SELECT n AS id, n % 50 AS kind FROM generate_series(1, 12000) n;
            ALTER TABLE keyed ADD PRIMARY KEY (id);
            CREATE TABLE bag AS SELECT 'a' || repeat('-', n % 2) AS a, repeat('-', 1 - n % 2) || n % 3001 AS b, n % 4000 AS n
              FROM generate_series(1, 12000) n;
            """;

    /** One keyed rule; an ambiguous template; one subject with many objects; and two rules that overlap. */
    private static final String RULES = """
            ex:kind(<http://ex/k/{?id}>, ?kind), ex:Kind(<http://ex/kind/{?kind}>) :- db.keyed(id: ?id, kind: ?kind) .
            ex:Pair(<http://ex/{?a}{?b}>), ex:has(ex:all, ?n) :- db.bag(a: ?a, b: ?b, n: ?n) .
            ex:has(ex:all, ?id) :- db.keyed(id: ?id), ?id <= 5000 .
            """;

    private static Sandbox project;
    private static Answer graph;

    @BeforeAll
    static void open(@TempDir Path folder) {
        project = new Sandbox(folder, TABLES, RULES);
        String turtle = Stream.of(
                        IntStream.rangeClosed(1, ROWS).mapToObj(id -> "<k/%d> <kind> %d .".formatted(id, id % 50)),
                        IntStream.range(0, 50).mapToObj("<kind/%d> a <Kind> ."::formatted),
                        IntStream.range(0, 3001).mapToObj("<a-%d> a <Pair> ."::formatted),
                        IntStream.rangeClosed(0, 5000).mapToObj("<all> <has> %d ."::formatted))
                .flatMap(lines -> lines)
                .collect(joining("\n"))
                .replace("<", "<http://ex/");
        graph = Answer.read(new ByteArrayInputStream(turtle.getBytes(UTF_8)), Lang.TURTLE);
    }

    @AfterAll
    static void close() {
        project.close();
    }

    private static void assertWhole(ByteArrayOutputStream out, Format format, Compression compression)
            throws IOException {
        InputStream bytes = new ByteArrayInputStream(out.toByteArray());
        InputStream text = switch (compression) {
            case NONE -> bytes;
            case GZIP -> new GZIPInputStream(bytes);
            case ZSTD -> new ZstdInputStream(bytes);
        };
        Comparison.EXACT.assertSame(graph, Answer.read(text, RDFLanguages.contentTypeToLang(format.mediaType())));
    }

    @ParameterizedTest
    @CsvSource({"NQUADS, NONE", "TURTLE, GZIP", "RDFXML, ZSTD"})
    void withAlmostNoMemoryEveryQuadIsWrittenOnce(Format format, Compression compression) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Materialization dump = project.virga().materialization()) {
            Totals totals = dump.room(2_000).estimated().write(new Outlet(format, compression, out));
            assertThat(totals.quads()).isEqualTo(graph.rows().size());
            assertThat(totals.quadsByRule()).hasSize(3).containsValue(ROWS + 50L);
            assertThat(dump.progress()).isEqualTo(new Progress(1, totals.quads()));
        }
        assertWhole(out, format, compression);
    }

    @Test
    void aDumpGoesOnFromItsCheckpoints() throws IOException {
        ByteArrayOutputStream first = new ByteArrayOutputStream();
        List<Checkpoint> checkpoints = new ArrayList<>();
        Totals totals;
        try (Materialization dump = project.virga().materialization()) {
            totals = dump.checkpoints(checkpoints::add).write(new Outlet(Format.TRIG, Compression.GZIP, first));
        }
        for (Checkpoint from : List.of(checkpoints.getFirst(), checkpoints.get(9), checkpoints.getLast())) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            out.write(first.toByteArray(), 0, (int) from.bytes());
            try (Materialization dump = project.virga().materialization()) {
                assertThat(dump.resume(new Checkpoint("another plan", 1, 2, 3, totals)))
                        .isFalse();
                assertThat(dump.resume(from)).isTrue();
                assertThat(dump.write(new Outlet(Format.TRIG, Compression.GZIP, out))
                                .quads())
                        .isEqualTo(totals.quads());
            }
            assertWhole(out, Format.TRIG, Compression.GZIP);
        }
    }

    @ParameterizedTest
    @CsvSource({"db.t, false", "file, true"})
    void rowNumbersHoldForALaterRunOnlyInAFile(String source, boolean resumes, @TempDir Path folder) {
        try (Sandbox numbered = new Sandbox(
                folder, "CREATE TABLE t AS SELECT 1 AS n", "ex:n(_:r{?r}, ?n) :- " + source + "(@row: ?r, n: ?n) .")) {
            if (resumes) {
                numbered.file("t.csv", "n\n1\n")
                        .file("virga.yaml", "sources: { file: { file: t.csv } }\nmappings: [rules]");
            }
            List<Checkpoint> checkpoints = new ArrayList<>();
            try (Materialization dump = numbered.virga().materialization()) {
                dump.checkpoints(checkpoints::add)
                        .write(new Outlet(Format.NQUADS, Compression.NONE, OutputStream.nullOutputStream()));
            }
            try (Materialization dump = numbered.virga().materialization()) {
                assertThat(dump.resume(checkpoints.getFirst())).isEqualTo(resumes);
            }
        }
    }

    @Test
    void aFileThatIsRewrittenWhileItIsStreamedIsReportedAsThat(@TempDir Path folder) {
        String rows = "a,b\n" + "1,2\n".repeat(200_000);
        try (Sandbox files = new Sandbox(folder, "SELECT", "ex:n(_:r{?r}, ?a) :- t(@row: ?r, a: ?a) .")
                        .file("t.csv", rows)
                        .file("virga.yaml", "sources: { t: { file: t.csv } }\nmappings: [rules]");
                Materialization dump = files.virga().materialization()) {
            OutputStream spoiler = new ByteArrayOutputStream() {
                @Override
                public synchronized void write(byte[] bytes, int from, int length) {
                    if (size() == 0) {
                        files.file("t.csv", rows + "\"never closed");
                    }
                    write(0);
                }
            };
            assertThatThrownBy(() -> dump.write(new Outlet(Format.NQUADS, Compression.NONE, spoiler)))
                    .hasMessageContaining("the file has changed while it was read");
        }
    }

    @Test
    void aFullDiskOrACancellationEndsIt() {
        OutputStream full = new ByteArrayOutputStream() {
            @Override
            public void flush() throws IOException {
                throw new IOException("No space left on device");
            }
        };
        assertThatThrownBy(() -> project.virga().materialize(Format.NQUADS, full, false))
                .hasMessage("the output could not be written: No space left on device");
        try (Materialization dump = project.virga().materialization()) {
            dump.checkpoints(checkpoint -> dump.cancel());
            assertThatThrownBy(() ->
                            dump.write(new Outlet(Format.NQUADS, Compression.NONE, OutputStream.nullOutputStream())))
                    .hasMessageContaining("cancelled");
        }
    }

    @Test
    void aSourceIsReadOnceForAllOfItsQuadsAndItsSelfJoin(@TempDir Path folder) {
        String sql = """
                CREATE FUNCTION counted() RETURNS TABLE (line text, stop int, reading int) LANGUAGE sql AS $$
                  SELECT 'l' || n % 2, n, (SELECT set_config('test.readings',
                    (COALESCE(NULLIF(current_setting('test.readings', true), ''), '0')::int + 1)::text, true)::int)
                  FROM generate_series(1, 4) n $$;
                CREATE VIEW stops AS SELECT * FROM counted()""";
        try (Sandbox counted = new Sandbox(folder, sql, """
                ex:reading(ex:a, ?r), ex:stop(ex:a, ?s) :- db.stops(stop: ?s, reading: ?r) .
                ex:reading(ex:b, ?r) :- db.stops(stop: ?s, reading: ?r), ?s > 2 .
                ex:reading(<http://ex/{?l}>, ?r) :- db.stops(line: ?l), db.stops(line: ?l, reading: ?r) .
                """)) {
            assertThat(Replies.materialize(counted.virga(), true).rows())
                    .filteredOn(quad -> quad.get("p").hasURI("http://ex/reading"))
                    .map(quad -> quad.get("o").getLiteralLexicalForm())
                    .containsExactly("1", "1", "1", "1");
        }
    }

    @Test
    void blocksOfJsonLdMakeOneDocumentAndSoDoesNone(@TempDir Path folder) throws IOException {
        try (Sandbox small = new Sandbox(folder, "CREATE TABLE t (n int)", "ex:C(<http://ex/{?n}>) :- db.t(n: ?n) .")) {
            for (int rows : List.of(0, 40)) {
                small.database.execute("INSERT INTO t SELECT generate_series(1, " + rows + ")");
                for (Format format : List.of(Format.JSONLD, Format.NTRIPLES)) {
                    ByteArrayOutputStream out = new ByteArrayOutputStream();
                    try (Materialization dump = small.virga().materialization()) {
                        dump.write(new Outlet(format, Compression.GZIP, out));
                    }
                    InputStream text = new GZIPInputStream(new ByteArrayInputStream(out.toByteArray()));
                    assertThat(Answer.read(text, RDFLanguages.contentTypeToLang(format.mediaType()))
                                    .rows())
                            .hasSize(rows);
                }
            }
        }
    }

    @Test
    void filesAreJoinedOnTheWayInAnyRoom(@TempDir Path folder) {
        IntFunction<String> trip =
                n -> "%d,%s,%d,%s\n".formatted(n, n % 9 == 0 ? "" : "l" + n % 12, n % 2, n % 2 == 0 ? "a" : "x:b");
        IntFunction<String> stop = n -> "l%d,%d,%s\n".formatted(n % 10, n % 3, n % 7 == 0 ? "" : "s" + n % 40);
        try (Sandbox files = new Sandbox(folder, "SELECT", """
                ex:calls(<http://ex/{?t}>, ?s), ex:page(<http://ex/{?t}>, <{?u}>) :- trips(id: ?t, line: ?l, url: ?u), stops(line: ?l, stop: ?s) .
                ex:way(<http://ex/{?t}>, ?s) :- trips(id: ?t, line: ?l, way: ?w), stops(line: ?l, way: ?w, stop: ?s) .
                ex:Served(_:t{?n}) :- trips(@row: ?n, line: ?l), stops(line: ?l) .
                ex:shares(<http://ex/{?a}>, ?b) :- stops(line: ?l, stop: ?a), stops(line: ?l, stop: ?b) .
                ex:row(<{?u}>, ?n), ex:line(_:t{?n}, ?l) :- trips(@row: ?n, url: ?u, line: ?l) .
                """)
                .file("trips.csv", IntStream.range(0, 60).mapToObj(trip).collect(joining("", "id,line,way,url\n", "")))
                .file("stops.csv", IntStream.range(0, 200).mapToObj(stop).collect(joining("", "line,way,stop\n", "")))
                .file(
                        "virga.yaml",
                        "sources: { trips: { file: trips.csv }, stops: { file: stops.csv } }\nmappings: [rules]\nbaseIri: http://base/")) {
            Answer expected = Reference.of(new Inputs(folder, List.of(), null, null, Map.of()))
                    .graph();
            assertThat(expected.rows()).hasSizeGreaterThan(500);
            for (int room : List.of(500, 1 << 20)) {
                ByteArrayOutputStream out = new ByteArrayOutputStream();
                try (Materialization dump = files.virga().materialization()) {
                    dump.room(room).write(new Outlet(Format.NQUADS, Compression.NONE, out));
                }
                Comparison.EXACT.assertSame(
                        expected, Answer.read(new ByteArrayInputStream(out.toByteArray()), Lang.NQUADS));
            }
        }
    }
}
