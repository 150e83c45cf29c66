package dev.virga.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * What a process took, from its start to its end.
 *
 * @param peakBytes resident, with its children; 0 on a system with no {@code /proc}
 */
record Run(double seconds, long peakBytes) {
    private static final int SAMPLE_MILLIS = 200;
    private static final int LOG_TAIL = 2000;

    /** Empty if the process was stopped at the limit. One that fails is an error, which quotes its output. */
    static Optional<Run> within(Duration limit, ProcessBuilder command) throws IOException, InterruptedException {
        Path log = Files.createTempFile("virga-bench", ".log");
        log.toFile().deleteOnExit();
        Stopwatch watch = Stopwatch.start();
        Process process =
                command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        Runnable stop = () -> family(process).forEach(ProcessHandle::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(new Thread(stop));
        long peak = 0;
        while (!process.waitFor(SAMPLE_MILLIS, TimeUnit.MILLISECONDS)) {
            if (watch.millis() > limit.toMillis()) {
                stop.run();
                process.waitFor();
                return Optional.empty();
            }
            peak = Math.max(peak, resident(process));
        }
        Run run = new Run(watch.millis() / 1000, peak);
        if (process.exitValue() != 0) {
            String output = new String(Files.readAllBytes(log), UTF_8);
            throw new IOException("%s ended with exit %d:%n%s"
                    .formatted(
                            String.join(" ", command.command()),
                            process.exitValue(),
                            output.substring(Math.max(0, output.length() - LOG_TAIL))));
        }
        return Optional.of(run);
    }

    static Run of(ProcessBuilder command) throws IOException, InterruptedException {
        return within(Duration.ofMillis(Long.MAX_VALUE), command).orElseThrow();
    }

    String memory() {
        return peakBytes == 0 ? "unknown" : "%,d".formatted(peakBytes / 1_000_000);
    }

    /** The kernel's high-water mark misses no peak between samples, but knows only one process. */
    private static long resident(Process process) {
        long together = family(process).stream()
                .mapToLong(each -> status(each.pid(), "VmRSS:"))
                .sum();
        return Math.max(together, status(process.pid(), "VmHWM:"));
    }

    private static List<ProcessHandle> family(Process process) {
        return process.isAlive()
                ? Stream.concat(Stream.of(process.toHandle()), process.descendants())
                        .toList()
                : List.of();
    }

    private static long status(long pid, String field) {
        try {
            return Files.readAllLines(Path.of("/proc/" + pid + "/status")).stream()
                    .filter(line -> line.startsWith(field))
                    .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException gone) {
            return 0;
        }
    }
}
