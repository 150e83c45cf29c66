package dev.virga.materializer;

import dev.virga.service.Environment;
import io.quarkus.runtime.configuration.DurationConverter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** What an operator can set, each by a variable that starts with {@code VIRGA_JOB_}. */
record Settings(Path folder, int workers, int attempts, Duration lease, Duration retention) {
    static Settings fromEnvironment() {
        return new Settings(
                folder("VIRGA_JOB_FOLDER"),
                Environment.number("VIRGA_JOB_WORKERS", 3, 0, 999),
                Environment.number("VIRGA_JOB_ATTEMPTS", 3, 1, 999),
                duration("VIRGA_JOB_LEASE", "15s", 3),
                duration("VIRGA_JOB_RETENTION", "7d", 1));
    }

    private static Path folder(String variable) {
        Path folder = Path.of(Environment.required(variable)).toAbsolutePath();
        try {
            if (Files.isWritable(Files.createDirectories(folder))) {
                return folder;
            }
        } catch (IOException e) {
            // The remedy is the same.
        }
        throw Environment.refusal(variable + " must name a folder that can be written, which " + folder + " is not");
    }

    private static Duration duration(String variable, String usual, int leastSeconds) {
        String text = Environment.optional(variable).orElse(usual).strip();
        Duration duration = text.matches("\\d{1,5}[smhd]") ? DurationConverter.parseDuration(text) : Duration.ZERO;
        if (duration.toSeconds() < leastSeconds) {
            throw Environment.refusal(
                    variable + " must be a time such as 30s, 10m, 12h or 7d, and at least " + leastSeconds + "s");
        }
        return duration;
    }
}
