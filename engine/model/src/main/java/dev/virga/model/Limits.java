package dev.virga.model;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** What one query may cost. A limit that is not among the values does not apply. */
public record Limits(Map<Limit, Long> values) {
    /** For a user's own project, whose queries may take as long, and as much of the heap, as they need. */
    public static final Limits DEFAULT = new Limits(Map.of(
            Limit.QUERY_LENGTH,
            8L << 20,
            Limit.QUERY_DEPTH,
            200L,
            Limit.QUERY_PARTS,
            20_000L,
            Limit.PLAN_SIZE,
            5_000_000L,
            Limit.PLANNING_SECONDS,
            60L,
            Limit.REGEX_STEPS,
            100_000_000L,
            Limit.NUMBER_DIGITS,
            10_000L));

    /** For a service that many share. */
    public static final Limits SHARED = DEFAULT.with(Limit.PLANNING_SECONDS, 30)
            .with(Limit.QUERY_SECONDS, 600)
            .with(Limit.QUERY_MEMORY_MB, (Runtime.getRuntime().maxMemory() / 4) >> 20)
            .with(Limit.TOTAL_MEMORY_MB, (Runtime.getRuntime().maxMemory() / 2) >> 20);

    public Limits {
        values = Map.copyOf(values);
    }

    public Limits with(Limit limit, long value) {
        Map<Limit, Long> changed = new HashMap<>(values);
        changed.put(limit, value);
        return new Limits(changed);
    }

    /** With the values of the {@code VIRGA_MAX_*} variables that are set, where 0 lifts a limit. */
    public Limits with(Map<String, String> environment) {
        Map<Limit, Long> changed = new HashMap<>(values);
        for (Limit limit : Limit.values()) {
            String text = environment.getOrDefault(limit.setting(), "").strip();
            if (!text.matches("\\d{0,12}")) {
                throw new VirgaException(
                        ErrorCode.UNSUPPORTED, limit.setting() + " must be a whole number, or 0 for no limit");
            }
            if (!text.isEmpty()) {
                changed.put(limit, Long.parseLong(text));
            }
        }
        changed.values().removeIf(value -> value == 0);
        return new Limits(changed);
    }

    /** The most that is allowed. */
    public long of(Limit limit) {
        return values.getOrDefault(limit, Long.MAX_VALUE);
    }

    public Optional<Duration> time(Limit seconds) {
        return Optional.ofNullable(values.get(seconds)).map(Duration::ofSeconds);
    }

    public VirgaException exceeded(Limit limit) {
        return limit.exceeded(of(limit));
    }
}
