package dev.virga.bench;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.file.PathUtils;

/** Runs {@code virga materialize} in a scratch folder, which closing deletes. */
final class Dumps implements AutoCloseable {
    static final String GRAPH = "graph.nt";
    private static final int BLOCK = 1 << 20;

    private final String launcher;
    private final Path scratch;

    /**
     * One checked dump.
     *
     * @param writeSeconds what it takes only to write as many bytes
     */
    record Dump(Run run, Triples triples, long bytes, double writeSeconds) {}

    /** The folder is in the checkout, since the system's temporary one may be held in memory. */
    Dumps(Path home) throws IOException, InterruptedException {
        launcher = home.resolve("virga").toAbsolutePath().toString();
        // Builds the command line, so that no time includes that.
        Run.of(new ProcessBuilder(launcher, "--help"));
        scratch = Files.createTempDirectory(Files.createDirectories(home.resolve("target")), "bench")
                .toAbsolutePath();
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    /** An empty folder, in place of the last one of that name. */
    Path fresh(String name) throws IOException {
        Path folder = Files.createDirectories(scratch.resolve(name));
        PathUtils.cleanDirectory(folder);
        return folder;
    }

    Dump materialize(Path mapping) throws IOException, InterruptedException {
        Path file = mapping.resolveSibling(GRAPH);
        Files.deleteIfExists(file);
        ProcessBuilder command =
                new ProcessBuilder(launcher, "materialize", "-m", mapping.toString(), "-o", file.toString());
        command.environment().put("VIRGA_SKIP_BUILD", "1");
        Run run = Run.of(command);
        return new Dump(run, new Triples(file), Files.size(file), writeAsMany(file));
    }

    /** Writes the file's first block over and over. Like {@code materialize}, it does not wait for the disk. */
    private static double writeAsMany(Path file) throws IOException {
        ByteBuffer block = ByteBuffer.allocateDirect(BLOCK);
        try (InputStream in = Files.newInputStream(file)) {
            block.put(in.readNBytes(BLOCK));
        }
        Path copy = file.resolveSibling("bytes");
        long left = Files.size(file);
        Stopwatch watch = Stopwatch.start();
        try (FileChannel out = FileChannel.open(copy, CREATE_NEW, WRITE)) {
            while (left > 0) {
                left -= out.write(block.clear().limit((int) Math.min(left, BLOCK)));
            }
        }
        double seconds = watch.millis() / 1000;
        Files.delete(copy);
        return seconds;
    }

    @Override
    public void close() {
        FileUtils.deleteQuietly(scratch.toFile());
    }
}
