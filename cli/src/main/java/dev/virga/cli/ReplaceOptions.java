package dev.virga.cli;

import dev.virga.cli.publish.ApiClient;
import java.io.Console;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say whose publication a push may replace. */
final class ReplaceOptions {
    private static final String NOTHING = "none";

    @Option(
            names = "--expect",
            paramLabel = "REVISION",
            description = "Publish only in place of this revision, or with 'none' only if nothing is published.")
    private @Nullable String expected;

    @Option(names = "--force", description = "Replace another's publication without asking.")
    private boolean force;

    void check() {
        if (expected != null && !expected.matches(NOTHING + "|[0-9a-f]{8,64}")) {
            throw new WrongUsage("--expect takes 'none', or a revision's id, of which the first 8 characters will do");
        }
        if (expected != null && force) {
            throw new WrongUsage("give either --expect or --force");
        }
    }

    /** Fails unless the push may replace what stands. A script is only warned, since nobody could answer. */
    void allow(Optional<ApiClient.Standing> standing, ApiClient platform) throws IOException, InterruptedException {
        if (expected != null) {
            if (!standing.map(ApiClient.Standing::revision).orElse(NOTHING).startsWith(expected)) {
                throw new IOException(
                        "the platform has %s, but --expect says %s. Nothing was published; take in that change first"
                                .formatted(
                                        standing.map(ApiClient.Standing::describe)
                                                .orElse("no publication"),
                                        expected));
            }
        } else if (!force && standing.isPresent() && platform.isAnothers(standing.get())) {
            confirm("this replaces " + standing.get().describe());
        }
    }

    @SuppressWarnings("SystemConsoleNull") // it is null without a terminal on Java 21 and 25
    private static void confirm(String warning) throws IOException {
        Warnings.show(warning);
        Console console = ProgressBar.hasTerminal() ? System.console() : null;
        if (console != null
                && !String.valueOf(console.readLine("Replace it? [y/N] "))
                        .strip()
                        .matches("(?i)y(es)?")) {
            throw new IOException("nothing was published. To replace it without being asked, give --force");
        }
    }
}
