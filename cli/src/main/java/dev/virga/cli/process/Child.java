package dev.virga.cli.process;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** A process that this command or an earlier one started, and the signal that stops it. */
public record Child(ProcessHandle handle, String stopSignal) {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    /** Linux derives a start time from the clock, so two readings of it can differ a little. */
    private static final long START_TOLERANCE_SECONDS = 2;

    /** A dead process that no parent has collected counts as alive for Java, but it has no command line. */
    public static boolean runs(ProcessHandle handle) {
        return handle.isAlive() && handle.info().commandLine().isPresent();
    }

    /** The process of a {@link #line}, unless it is gone or its id has passed to another. */
    static Optional<Child> find(String line) {
        if (!line.matches("[A-Z]+ \\d{1,18} \\d{1,18}")) {
            return Optional.empty();
        }
        String[] fields = line.split(" ", -1);
        return ProcessHandle.of(Long.parseLong(fields[1]))
                .map(handle -> new Child(handle, fields[0]))
                .filter(child -> Math.abs(child.started() - Long.parseLong(fields[2])) <= START_TOLERANCE_SECONDS);
    }

    String line() {
        return stopSignal + " " + handle.pid() + " " + started();
    }

    /** Asks all to stop, and kills those that do not. */
    static void stop(List<Child> children) throws IOException, InterruptedException {
        for (Child child : children) {
            child.signal();
        }
        awaitEnd(children);
        children.forEach(child -> child.handle.destroyForcibly());
        awaitEnd(children);
    }

    private static void awaitEnd(List<Child> children) throws InterruptedException {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (children.stream().anyMatch(child -> runs(child.handle))
                && Instant.now().isBefore(deadline)) {
            Thread.sleep(20);
        }
    }

    /** Java itself can send only TERM and KILL. */
    private void signal() throws IOException, InterruptedException {
        if (handle.isAlive()) {
            new ProcessBuilder("/bin/sh", "-c", "kill -s " + stopSignal + " " + handle.pid())
                    .start()
                    .waitFor();
        }
    }

    private long started() {
        return handle.info().startInstant().map(Instant::getEpochSecond).orElse(0L);
    }
}
