package dev.virga.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.Cases;
import dev.virga.Format;
import dev.virga.Report;
import dev.virga.Virga;
import dev.virga.testkit.Npd;
import dev.virga.testkit.SharedFolder;
import dev.virga.testkit.TestDatabase;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.MurmurHash3;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The graph of the NPD benchmark, from its mappings as published. */
@Tag(SharedFolder.TAG)
class NpdTest {
    private static final int TRIPLES = 2_040_200;

    /** URL columns with a bar or a space in them. */
    private static final Map<String, Long> INVALID =
            Map.of("factPageURL", 9_299L, "documentURL", 101L, "corePhotoURL", 4L);

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> givesEachValidTripleOnceAndReportsTheRest() throws IOException, SQLException {
        Npd npd = new Npd(SharedFolder.resolve(Npd.PART));
        TestDatabase database = npd.load();
        Map<String, Long> expected = npd.triplesByPredicate();
        INVALID.forEach((name, count) ->
                expected.merge("<http://sws.ifi.uio.no/vocab/npd-v2#" + name + ">", -count, Long::sum));
        expected.values().removeIf(count -> count == 0);
        return Cases.selected(Stream.of("r2rml.ttl", "obda")
                .map(kind -> Cases.test(
                        kind, () -> check(npd.folder().resolve("mappings/npd-v2-ql." + kind), database, expected))));
    }

    private void check(Path mapping, TestDatabase database, Map<String, Long> expected) throws IOException {
        Path file = folder.resolve("graph.nt");
        try (Virga virga = Virga.builder()
                        .mapping(mapping)
                        .database(database.url())
                        .open();
                OutputStream out = Files.newOutputStream(file)) {
            Report report = virga.materialize(Format.NTRIPLES, out, false);
            assertThat(report.quads()).isEqualTo(TRIPLES);
            assertThat(report.invalidIris()).isEqualTo(9_404);
            assertThat(report.examples()).anyMatch(example -> example.contains("IRI"));
        }
        Map<String, Long> actual = new TreeMap<>();
        LongStream.Builder hashes = LongStream.builder();
        try (Stream<String> lines = Files.lines(file)) {
            lines.forEach(line -> {
                actual.merge(line.split(" ", 3)[1], 1L, Long::sum);
                hashes.add(MurmurHash3.hash128x64(line.getBytes(UTF_8))[0]);
            });
        }
        assertThat(actual).containsExactlyInAnyOrderEntriesOf(expected);
        long[] sorted = hashes.build().sorted().toArray();
        assertThat(sorted.length).isEqualTo(TRIPLES);
        assertThat(IntStream.range(1, TRIPLES)
                        .filter(i -> sorted[i] == sorted[i - 1])
                        .count())
                .as("duplicates")
                .isZero();
    }
}
