package dev.virga.bench;

import dev.virga.testkit.Gtfs;
import dev.virga.testkit.SharedFolder;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.jena.sys.JenaSystem;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** {@code virga bench}. A wrong answer fails it; a slow one only shows in its figures. */
@Command(
        name = "virga bench",
        description = "Time queries, or with a command, dumps.",
        subcommands = {DumpTimes.class, TestBedTimes.class, Generate.class, Load.class})
public final class Bench implements Callable<Integer> {
    private enum Part {
        GTFS,
        STREAM,
        FUNCTIONS
    }

    @Parameters(paramLabel = "PART", description = "gtfs, stream or functions. The default is all three.")
    private List<Part> parts = new ArrayList<>(List.of(Part.values()));

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private Bench() {}

    public static void main(String[] arguments) {
        JenaSystem.init();
        System.exit(new CommandLine(new Bench())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((e, command, parsed) -> {
                    // The message of a fault in the file system is only a path.
                    boolean bare = e.getMessage() == null || e instanceof FileSystemException;
                    System.err.println("virga bench: " + (bare ? e : e.getMessage()));
                    return e instanceof IllegalArgumentException ? 2 : 1;
                })
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException, InterruptedException, SQLException {
        describeMachine();
        for (Part part : parts) {
            switch (part) {
                case GTFS -> GtfsTimes.run(home(), gtfs());
                case STREAM -> MillionRows.run(home());
                case FUNCTIONS -> FunctionTimes.run(home());
            }
        }
        return 0;
    }

    static void describeMachine() {
        System.out.printf(
                "%d processors, %s on %s, Java %s%n",
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.version());
    }

    static Path home() {
        return Path.of(System.getProperty("virga.home", "."));
    }

    static Gtfs gtfs() {
        String shared = Optional.ofNullable(System.getenv(SharedFolder.VARIABLE))
                .filter(value -> !value.isEmpty())
                .orElse(home().resolve("../shared").toString());
        return new Gtfs(SharedFolder.resolve(shared, Gtfs.PART));
    }
}
