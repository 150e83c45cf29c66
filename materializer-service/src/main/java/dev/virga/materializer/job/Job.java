package dev.virga.materializer.job;

import dev.virga.dump.Totals;
import dev.virga.service.problem.Problem;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.time.Instant;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A job, as callers see it.
 *
 * @param keptPartitions how many the latest attempt took over from those before it
 */
@RegisterForReflection
public record Job(
        UUID id,
        State state,
        String revision,
        String format,
        String compression,
        boolean strict,
        @Nullable UUID schedule,
        @Nullable Instant scheduledFor,
        Instant createdAt,
        @Nullable Instant startedAt,
        @Nullable Instant finishedAt,
        int attempts,
        int keptPartitions,
        Done progress,
        @Nullable Totals report,
        @Nullable Output output,
        @Nullable Problem error) {
    /** {@code partitions} counts those that would outlast the worker. Both counts are 0 until the first is finished. */
    public record Done(double fraction, long quads, int partitions, int outOf) {}

    public record Output(String fileName, String mediaType, long size, String sha256) {}

    /** How the API writes a state, a format or a compression. */
    public static String word(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT);
    }
}
