package dev.virga.error;

import org.jspecify.annotations.Nullable;

/**
 * A place in a user's file.
 *
 * @param file the file as the user named it
 * @param line counted from 1, or 0 when unknown
 * @param rule the rule that stands there, if any
 */
public record Location(String file, int line, @Nullable String rule) {
    public Location(String file, int line) {
        this(file, line, null);
    }

    @Override
    public String toString() {
        return file + (line > 0 ? ":" + line : "") + (rule == null ? "" : " (rule " + rule + ")");
    }
}
