package dev.virga.cli;

import java.util.List;

/** Warnings go to standard error, so that they never mix with a result. */
final class Warnings {
    private Warnings() {}

    static void show(List<String> warnings) {
        warnings.forEach(Warnings::show);
    }

    static void show(String warning) {
        System.err.println("warning: " + Failures.redact(warning));
    }
}
