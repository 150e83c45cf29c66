package dev.virga.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.apache.commons.io.file.PathUtils;

/** Sorts the N-Quads of a dump, which come in whole lines, into a temporary file of N-Triples for each graph. */
final class GraphFiles extends OutputStream {
    private static final int MOST_HELD = 4 << 20;
    private static final String END = " .";

    private final Path folder = Files.createTempDirectory("virga-load");
    private final Map<String, Path> files = new LinkedHashMap<>();
    private final Set<String> withBlankNodes = new LinkedHashSet<>();

    /** There may be more graphs than files can be open. */
    private final Map<Path, ByteArrayOutputStream> held = new HashMap<>();

    private final String main;
    private int heldBytes;

    /** {@code main} takes the triples of the default graph. */
    GraphFiles(String main) throws IOException {
        this.main = main;
    }

    /** By the graph's IRI. */
    Map<String, Path> files() {
        return files;
    }

    Set<String> withBlankNodes() {
        return withBlankNodes;
    }

    @Override
    public void write(int partOfALine) {
        throw new UnsupportedOperationException("a dump writes whole lines");
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
        new String(bytes, from, length, UTF_8).lines().forEach(this::sort);
        heldBytes += length;
        if (heldBytes > MOST_HELD) {
            flush();
        }
    }

    /** Only a literal can hold a space or a quotation mark. */
    private void sort(String quad) {
        int object = quad.indexOf(' ', quad.indexOf(' ') + 1) + 1;
        int afterObject = quad.indexOf(' ', Math.max(object, quad.lastIndexOf('"')));
        int end = quad.length() - END.length();
        String graph = afterObject == end ? main : quad.substring(afterObject + 2, end - 1);
        if (quad.startsWith("_:") || quad.startsWith("_:", object)) {
            withBlankNodes.add(graph);
        }
        Path file = files.computeIfAbsent(graph, unseen -> folder.resolve(files.size() + ".nt"));
        held.computeIfAbsent(file, unseen -> new ByteArrayOutputStream())
                .writeBytes((quad.substring(0, afterObject) + END + "\n").getBytes(UTF_8));
    }

    @Override
    public void flush() throws IOException {
        for (Map.Entry<Path, ByteArrayOutputStream> part : held.entrySet()) {
            try (OutputStream out = new NamedStream(folder, Files.newOutputStream(part.getKey(), CREATE, APPEND))) {
                part.getValue().writeTo(out);
            }
        }
        held.clear();
        heldBytes = 0;
    }

    /** Moves the graphs that have blank nodes into one file of N-Quads. */
    Path joinThoseWithBlankNodes() throws IOException {
        Path joined = folder.resolve("joined.nq");
        try (Writer quads = Files.newBufferedWriter(joined)) {
            for (String graph : withBlankNodes) {
                String end = (graph.equals(GraphStore.DEFAULT_GRAPH) ? "" : " <" + graph + ">") + END + "\n";
                Path file = files.remove(graph);
                try (BufferedReader triples = Files.newBufferedReader(file)) {
                    for (String line = triples.readLine(); line != null; line = triples.readLine()) {
                        quads.append(line, 0, line.length() - END.length()).append(end);
                    }
                }
                Files.delete(file);
            }
        }
        return joined;
    }

    @Override
    public void close() throws IOException {
        PathUtils.deleteDirectory(folder);
    }
}
