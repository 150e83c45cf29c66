package dev.virga.bench;

import dev.virga.testkit.Gtfs;
import dev.virga.testkit.SharedFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.apache.jena.sys.JenaSystem;

/** {@code virga bench}. A wrong answer fails it; a slow one only shows in its figures. */
public final class Bench {
    private static final List<String> PARTS = List.of("gtfs", "stream", "functions");

    private Bench() {}

    public static void main(String[] arguments) throws InterruptedException {
        List<String> parts = arguments.length == 0 ? PARTS : List.of(arguments);
        if (!PARTS.containsAll(parts)) {
            System.err.println("usage: virga bench [gtfs] [stream] [functions]");
            System.exit(List.of("-h", "--help").containsAll(parts) ? 0 : 2);
        }
        try {
            run(Path.of(System.getProperty("virga.home", ".")), parts);
        } catch (IOException | SQLException | IllegalStateException e) {
            System.err.println(
                    "virga bench: " + Optional.ofNullable(e.getMessage()).orElseGet(e::toString));
            System.exit(1);
        }
    }

    private static void run(Path home, List<String> parts) throws IOException, InterruptedException, SQLException {
        JenaSystem.init();
        System.out.printf(
                "%d processors, %s on %s, Java %s%n",
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.version());
        if (parts.contains("gtfs")) {
            String shared = Optional.ofNullable(System.getenv(SharedFolder.VARIABLE))
                    .filter(value -> !value.isEmpty())
                    .orElse(home.resolve("../shared").toString());
            GtfsTimes.run(home, new Gtfs(SharedFolder.resolve(shared, Gtfs.PART)));
        }
        if (parts.contains("stream")) {
            MillionRows.run(home);
        }
        if (parts.contains("functions")) {
            FunctionTimes.run(home);
        }
    }
}
