package dev.virga.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.TestAbortedException;

class SharedFolderTest {
    @Test
    void skipsWhenUnset() {
        assertThatThrownBy(() -> SharedFolder.resolve(null, "suites"))
                .isInstanceOf(TestAbortedException.class)
                .hasMessageContaining("VIRGA_SHARED is not set");
    }

    @Test
    void failsWhenSetToTheWrongFolder(@TempDir Path empty) {
        assertThatThrownBy(() -> SharedFolder.resolve(empty.toString(), "suites"))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("VIRGA_SHARED");
    }
}
