package dev.virga.testkit;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.opentest4j.TestAbortedException;

/** The folder of public suites and benchmark data, which are other people's work and so not in the repository. */
public final class SharedFolder {
    public static final String VARIABLE = "VIRGA_SHARED";

    /** The tag of the tests that need it. */
    public static final String TAG = "shared";

    private SharedFolder() {}

    /** A folder in it, such as {@code suites/r2rml}. Skips the calling test if the variable is not set. */
    public static Path resolve(String part) {
        return resolve(System.getenv(VARIABLE), part);
    }

    /** A root that lacks the part is a failure, so that a mistyped setting never passes for a clean run. */
    public static Path resolve(@Nullable String root, String part) {
        if (root == null || root.isEmpty()) {
            throw new TestAbortedException("skipped " + part + ", because " + VARIABLE + " is not set");
        }
        Path folder = Path.of(root, part).toAbsolutePath().normalize();
        if (!Files.isDirectory(folder)) {
            throw new IllegalStateException("there is no folder " + folder + "; set " + VARIABLE
                    + " to the absolute path of the folder that holds " + part);
        }
        return folder;
    }
}
