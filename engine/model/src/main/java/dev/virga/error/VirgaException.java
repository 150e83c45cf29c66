package dev.virga.error;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A failure that a user can act on. Its message is fit to show as it is, and never holds a password. */
public final class VirgaException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final ErrorCode code;
    private final String detail;
    private final transient @Nullable Location location;

    public VirgaException(ErrorCode code, String detail) {
        this(code, null, detail, null);
    }

    public VirgaException(ErrorCode code, @Nullable Location location, String detail) {
        this(code, location, detail, null);
    }

    public VirgaException(ErrorCode code, @Nullable Location location, String detail, @Nullable Throwable cause) {
        super(location == null ? detail : location + ": " + detail, cause);
        this.code = code;
        this.detail = detail;
        this.location = location;
    }

    public ErrorCode code() {
        return code;
    }

    /** The message without its location. */
    public String detail() {
        return detail;
    }

    public Optional<Location> location() {
        return Optional.ofNullable(location);
    }
}
