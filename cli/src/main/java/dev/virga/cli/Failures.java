package dev.virga.cli;

import dev.virga.error.SecretMask;
import dev.virga.error.VirgaException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.regex.Pattern;
import picocli.CommandLine.ParameterException;

/** Puts a failure into words for the user. */
final class Failures {
    /** Messages quote arguments, and a misplaced one may be a JDBC URL. */
    private static final Pattern PASSWORD_PARAMETER = Pattern.compile("(?i)(password=)[^&\\s]*[^&\\s']");

    private static final SecretMask CREDENTIALS = SecretMask.ofCredentials(System.getenv());

    private Failures() {}

    static String describe(Throwable failure) {
        return redact(words(failure));
    }

    static String redact(String text) {
        String masked = SecretMask.withoutCredentials(CREDENTIALS.apply(text));
        return PASSWORD_PARAMETER.matcher(masked).replaceAll("$1***");
    }

    private static String words(Throwable failure) {
        return switch (failure) {
            case NoSuchFileException e -> e.getFile() + ": no such file or folder";
            case AccessDeniedException e -> e.getFile() + ": permission denied";
            case FileAlreadyExistsException e -> e.getFile() + ": a file is in the way";
            case UncheckedIOException e when e.getCause() != null -> words(e.getCause());
            case IOException e when e.getMessage() != null -> e.getMessage();
            case VirgaException e -> String.valueOf(e.getMessage());
            case ParameterException e -> String.valueOf(e.getMessage()).replaceFirst("^Error: ", "");
            case OutOfMemoryError e -> "out of memory. Allow more, such as with JAVA_OPTS=-Xmx4g";
            case StackOverflowError e -> "out of stack. Allow more, such as with JAVA_OPTS=-Xss64m";
            default -> "internal error: " + failure + ". JAVA_OPTS=-Dvirga.trace=true shows where it arose";
        };
    }
}
