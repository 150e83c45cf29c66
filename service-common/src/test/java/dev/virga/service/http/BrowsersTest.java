package dev.virga.service.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class BrowsersTest {
    @Test
    void allowsNoOriginUnlessItIsListed() {
        Browsers listed = new Browsers("HTTPS://App.test:443/, http://localhost:3000");

        assertThat(new Browsers("").allows("https://app.test")).isFalse();
        assertThat(List.of("https://app.test", "http://localhost:3000")).allMatch(listed::allows);
        assertThat(List.of("http://app.test", "https://app.test.other.test", "http://localhost", "null"))
                .noneMatch(listed::allows);
    }

    @Test
    void refusesWhatNoBrowserSends() {
        for (String wrong : List.of("app.test", "https://app.test/page", "https://*.test", "null")) {
            assertThatThrownBy(() -> new Browsers(wrong)).hasMessageContaining("VIRGA_CORS_ORIGINS");
        }
    }
}
