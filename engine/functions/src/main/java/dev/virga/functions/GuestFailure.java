package dev.virga.functions;

import dev.virga.error.VirgaException;
import org.jspecify.annotations.Nullable;

/** What a user's code did wrong, in words that follow the name of the call. */
final class GuestFailure extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int LONGEST_QUOTE = 300;

    private final int line;

    GuestFailure(String problem) {
        this(problem, 0, null);
    }

    /** {@code line} is in the user's file, or 0. */
    GuestFailure(String problem, int line, @Nullable Throwable cause) {
        super(problem, cause);
        this.line = line;
    }

    static GuestFailure of(Throwable cause) {
        return switch (cause) {
            case GuestFailure failure -> failure;
            case VirgaException limit -> new GuestFailure(limit.detail(), 0, limit);
            case StackOverflowError overflow -> outOfStack();
            case OutOfMemoryError exhausted -> new GuestFailure("it ran out of memory");
            default -> new GuestFailure(brief(cause.toString()), 0, cause);
        };
    }

    static GuestFailure outOfStack() {
        return new GuestFailure("it ran out of stack; look for endless recursion");
    }

    static GuestFailure notAnIri(String result) {
        return new GuestFailure("it gave " + brief(result) + ", which is not a valid absolute IRI");
    }

    /** The code chooses how long its results and messages are. */
    static String brief(String text) {
        return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...";
    }

    int line() {
        return line;
    }
}
