package dev.virga.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.MurmurHash3;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.out.NodeFmtLib;

/** The graph in an N-Triples file with no blank nodes, held as a sorted 64-bit hash of each triple. */
final class Triples {
    private static final String STRING = "^^<http://www.w3.org/2001/XMLSchema#string>";

    private final Path file;
    private final long[] hashes;

    /** Fails if a triple is there twice. */
    Triples(Path file) throws IOException {
        this.file = file;
        LongStream.Builder all = LongStream.builder();
        read(file, line -> all.add(hash(line)));
        hashes = all.build().toArray();
        Arrays.parallelSort(hashes);
        for (int i = 1; i < hashes.length; i++) {
            if (hashes[i] == hashes[i - 1]) {
                throw new IllegalStateException(file + " has a duplicate triple");
            }
        }
    }

    /** The triples of a file in one spelling, each without its full stop. */
    static void read(Path file, Consumer<String> reader) throws IOException {
        try (Stream<String> lines = Files.lines(file)) {
            lines.filter(line -> !line.isBlank()).map(Triples::normal).forEach(reader);
        }
    }

    private static String normal(String line) {
        String spelled = line.indexOf('\\') < 0 && !line.contains(STRING)
                ? line.strip()
                : NodeFmtLib.strNT(RDFParser.fromString(line, Lang.NTRIPLES)
                                .checking(false)
                                .toGraph()
                                .find()
                                .next())
                        .strip();
        return spelled.endsWith(".")
                ? spelled.substring(0, spelled.length() - 1).strip()
                : spelled;
    }

    private static long hash(String line) {
        return MurmurHash3.hash128x64(line.getBytes(UTF_8))[0];
    }

    Path file() {
        return file;
    }

    int size() {
        return hashes.length;
    }

    /** The triple's number, which is negative if the graph lacks it. */
    int indexOf(String line) {
        return Arrays.binarySearch(hashes, hash(line));
    }

    void expect(long triples) {
        if (size() != triples) {
            throw new IllegalStateException("%s has %,d triples, and should have %,d".formatted(file, size(), triples));
        }
    }
}
