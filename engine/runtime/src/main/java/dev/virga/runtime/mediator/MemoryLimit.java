package dev.virga.runtime.mediator;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How much memory a project's mediator may use, outside the Java heap, before it spills to disk. */
public record MemoryLimit(long megabytes) {
    /** The name of a system property, and failing that of an environment variable. */
    static final String SETTING = "VIRGA_MEDIATOR_MEMORY";

    private static final Pattern SIZE = Pattern.compile("(?i)\\s*(\\d{1,7}(?:\\.\\d+)?)\\s*([MG])i?B?\\s*");
    private static final long DEFAULT = 1024;
    private static final long LEAST = 32;

    /** A thread that has less cannot always spill in time. */
    private static final long PER_THREAD = 256;

    public static MemoryLimit configured() {
        String setting = System.getProperty(SETTING, System.getenv(SETTING));
        return setting == null || setting.isBlank() ? new MemoryLimit(DEFAULT) : parse(setting);
    }

    static MemoryLimit parse(String setting) {
        Matcher size = SIZE.matcher(setting);
        long megabytes = size.matches()
                ? (long) (Double.parseDouble(size.group(1)) * (size.group(2).equalsIgnoreCase("G") ? 1024 : 1))
                : 0;
        if (megabytes < LEAST) {
            throw new VirgaException(
                    ErrorCode.INVALID_PROJECT,
                    SETTING + " is \"" + setting + "\"; give a size of at least " + LEAST + "MB, such as 512MB or 4GB");
        }
        return new MemoryLimit(megabytes);
    }

    int threads() {
        return Math.clamp(megabytes / PER_THREAD, 1, Runtime.getRuntime().availableProcessors());
    }
}
