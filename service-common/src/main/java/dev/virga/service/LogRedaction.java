package dev.virga.service;

import dev.virga.service.revision.Redaction;
import io.quarkus.logging.LoggingFilter;
import java.util.Arrays;
import java.util.logging.Filter;
import java.util.logging.LogRecord;
import org.jspecify.annotations.Nullable;

/** Keeps the platform's own credentials, and those in any URL, out of the log, whichever library writes to it. */
@LoggingFilter(name = "redaction")
public final class LogRedaction implements Filter {
    @Override
    public boolean isLoggable(LogRecord entry) {
        Object[] parameters = entry.getParameters();
        if (parameters != null) {
            entry.setParameters(
                    Arrays.stream(parameters).map(LogRedaction::redacted).toArray());
        }
        if (redacted(entry.getMessage()) instanceof String message && !message.equals(entry.getMessage())) {
            // The braces of a secret's name must not be read as a format.
            entry.setParameters(null);
            entry.setMessage(message);
        }
        if (entry.getThrown() != null) {
            entry.setThrown(Redaction.ENVIRONMENT.trace(entry.getThrown()));
        }
        return true;
    }

    /** What holds no secret keeps its type, which its format may need. */
    private static @Nullable Object redacted(@Nullable Object part) {
        String text = String.valueOf(part);
        String safe = Redaction.ENVIRONMENT.apply(text);
        return safe.equals(text) ? part : safe;
    }
}
