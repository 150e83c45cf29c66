package dev.virga.cli.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogTest {
    @TempDir
    Path folder;

    @Test
    void aFullLogMovesAsideWhileItsWriterGoesOn() throws IOException {
        Log log = new Log(folder.resolve("gateway.log"));
        try (OutputStream child = new FileOutputStream(log.file().toFile(), true)) {
            child.write(new byte[(int) Log.MOST_BYTES]);
            log.trim();
            assertThat(log.file()).hasSize(Log.MOST_BYTES);

            child.write('\n');
            log.trim();
            child.write("later".getBytes(UTF_8));
        }

        assertThat(log.file()).hasContent("later");
        assertThat(folder.resolve("gateway.previous.log")).hasSize(Log.MOST_BYTES + 1);
    }

    @Test
    void theLastWordsAreTheEndOfTheLog() throws IOException {
        Log log =
                new Log(Files.writeString(folder.resolve("gateway.log"), "first\n" + "x".repeat(100_000) + "cause\n"));

        log.note("it ended");
        log.keepLastWords();

        assertThat(folder.resolve("gateway.death.log"))
                .content()
                .contains("cause\n", "virga: it ended")
                .doesNotContain("first");
    }
}
