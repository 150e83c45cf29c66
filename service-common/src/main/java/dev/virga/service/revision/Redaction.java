package dev.virga.service.revision;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.SecretMask;
import dev.virga.error.VirgaException;
import dev.virga.service.problem.ProblemException;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Takes out of the engine's messages what is the server's own: the values of secrets, and where files were put. */
public final class Redaction {
    /** For the passwords and tokens that this process was started with. */
    public static final Redaction ENVIRONMENT = new Redaction(SecretMask.ofCredentials(System.getenv())::apply);

    /** Causes can form a ring. */
    private static final int DEEPEST_CAUSE = 20;

    private final UnaryOperator<String> mask;

    private Redaction(UnaryOperator<String> mask) {
        this.mask = mask;
    }

    public static Redaction of(Path folder, Map<String, String> secrets) {
        SecretMask mask = SecretMask.of(secrets);
        return new Redaction(message -> mask.apply(
                message.replace(folder + File.separator, "").replace(folder.toString(), "the project's folder")));
    }

    public String apply(String message) {
        return SecretMask.withoutCredentials(mask.apply(message));
    }

    public VirgaException apply(VirgaException failure) {
        // Such a message quotes the caller's own words, and redacting those would confirm a guess at a secret.
        if (failure.code().fault() == ErrorCode.Fault.REQUEST) {
            return new VirgaException(failure.code(), failure.location().orElse(null), failure.detail());
        }
        return new VirgaException(
                failure.code(), failure.location().map(this::apply).orElse(null), apply(failure.detail()));
    }

    /** A failure that nobody foresaw goes to the log, and may quote anything. */
    public RuntimeException applyToAny(Throwable failure) {
        return switch (failure) {
            case VirgaException known -> apply(known);
            case ProblemException known -> known;
            default -> trace(failure);
        };
    }

    /** A stand-in with the same stack trace and causes. */
    public RuntimeException trace(Throwable failure) {
        return copy(failure, DEEPEST_CAUSE);
    }

    private Location apply(Location place) {
        return new Location(apply(place.file()), place.line(), place.rule() == null ? null : apply(place.rule()));
    }

    private RuntimeException copy(Throwable failure, int depth) {
        RuntimeException copy = new Redacted(apply(failure.toString()));
        copy.setStackTrace(failure.getStackTrace());
        if (depth > 0) {
            Arrays.stream(failure.getSuppressed()).forEach(other -> copy.addSuppressed(copy(other, 0)));
            if (failure.getCause() != null) {
                copy.initCause(copy(failure.getCause(), depth - 1));
            }
        }
        return copy;
    }

    private static final class Redacted extends RuntimeException {
        private static final long serialVersionUID = 1;

        Redacted(String original) {
            super(original);
        }
    }
}
