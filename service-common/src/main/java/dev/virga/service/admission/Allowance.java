package dev.virga.service.admission;

import dev.virga.service.Environment;
import java.time.Duration;

/** The services' limits, each with its default and its greatest value. What one query may cost is the engine's affair. */
public enum Allowance {
    RATE(5_000, 1_000_000),
    ANONYMOUS_RATE(1_000, 1_000_000),
    REFUSAL_RATE(100, 1_000_000),
    CALLER_QUERIES(128, 100_000),
    PROJECT_QUERIES(64, 4_000),
    QUERIES(256, 4_000),
    WAITING_QUERIES(128, 10_000),
    WAIT_SECONDS(10, 3_600),
    PREVIEW_SECONDS(15, 480),
    DRAFT_SECONDS(120, 480),
    QUEUED_JOBS(1_000, 1_000_000),
    STALL_SECONDS(60, 86_400),
    UPLOAD_MB(32, 512),
    UNZIPPED_MB(256, 1_000_000),
    UNZIPPED_FILES(10_000, 1_000_000),
    BODIES_MB(256, 1_000_000);

    private final int usual;
    private final int most;

    Allowance(int usual, int most) {
        this.usual = usual;
        this.most = most;
    }

    /** The environment variable. */
    public String setting() {
        return "VIRGA_MAX_" + name();
    }

    public int value() {
        return Environment.number(setting(), usual, 1, most);
    }

    public Duration seconds() {
        return Duration.ofSeconds(value());
    }
}
