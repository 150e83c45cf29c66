package dev.virga.functions;

import java.time.Duration;

/**
 * What a user's code may use.
 *
 * @param time for one call, not for its batch
 * @param mebibytes of memory, for one sandbox
 */
record Limits(Duration time, int mebibytes) {
    static final Limits DEFAULT = new Limits(Duration.ofSeconds(5), 64);

    private static final int PAGES_PER_MEBIBYTE = 16;

    /** The memory in WebAssembly's unit. */
    int pages() {
        return mebibytes * PAGES_PER_MEBIBYTE;
    }

    String outOfMemory() {
        return "it needs more than " + mebibytes + " MiB of memory";
    }
}
