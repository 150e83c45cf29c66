package dev.virga.cli.process;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Something to run as a child process.
 *
 * @param stopSignal the name of the signal at which it stops in good order
 * @param log where its output goes; null for our own standard error
 */
public record Program(
        String name,
        ProcessBuilder command,
        String stopSignal,
        @Nullable Path log,
        Preparation preparation) {
    /** Comes before each start, to clear away what a killed process of the program has left. */
    public interface Preparation {
        void run() throws IOException;
    }

    public Program(String name, ProcessBuilder command, String stopSignal, @Nullable Path log) {
        this(name, command, stopSignal, log, () -> {});
    }

    /** The same program, with its output in a log, and in that log's folder, away from the user's own files. */
    public Program loggingTo(Path file) {
        return new Program(name, command.directory(file.resolveSibling(".").toFile()), stopSignal, file, preparation);
    }

    public Program preparedBy(Preparation step) {
        return new Program(name, command, stopSignal, log, step);
    }

    /** What to tell the user when it has ended unasked. */
    public String obituary() {
        return name + " stopped unexpectedly" + whereToLook();
    }

    String whereToLook() {
        return log == null ? "" : ". See " + log;
    }

    Process start() throws IOException {
        preparation.run();
        Process process = command.redirectErrorStream(true)
                .redirectOutput(log == null ? Redirect.PIPE : Redirect.appendTo(log.toFile()))
                .start();
        process.getOutputStream().close();
        if (log == null) {
            Thread.ofPlatform().daemon().start(() -> relay(process));
        }
        return process;
    }

    private void relay(Process process) {
        try {
            process.getInputStream().transferTo(System.err);
        } catch (IOException e) {
            System.err.println("virga: lost the output of " + name + ": " + e.getMessage());
        }
    }
}
