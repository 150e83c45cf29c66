package dev.virga.mapping.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Base64;
import org.junit.jupiter.api.Test;

class SecretCipherTest {
    private final SecretCipher cipher = new SecretCipher(key("k".repeat(32)));
    private final byte[] sealed = cipher.seal("p", "URL", "pässword");

    @Test
    void opensWhatItSealed() {
        assertThat(cipher.open("p", "URL", sealed)).isEqualTo("pässword");
        assertThat(cipher.open("p", "URL", cipher.seal("p", "URL", ""))).isEmpty();
    }

    @Test
    void neverSealsTheSameWayTwice() {
        assertThat(new String(sealed, ISO_8859_1)).doesNotContain("ssword");
        assertThat(cipher.seal("p", "URL", "pässword")).isNotEqualTo(sealed);
    }

    @Test
    void opensNothingUnderAnotherKeyProjectOrName() {
        assertThatThrownBy(() -> new SecretCipher(key("x".repeat(32))).open("p", "URL", sealed))
                .hasMessageContaining("URL was stored under another VIRGA_SECRET_KEY");
        assertThatThrownBy(() -> cipher.open("q", "URL", sealed)).hasMessageContaining("set the secret again");
        assertThatThrownBy(() -> cipher.open("p", "USER", sealed)).hasMessageContaining("set the secret again");
    }

    @Test
    void noticesAChangeInAnyByte() {
        for (int i = 0; i < sealed.length; i++) {
            byte[] changed = sealed.clone();
            changed[i] ^= 1;
            assertThatThrownBy(() -> cipher.open("p", "URL", changed)).hasMessageContaining("set the secret again");
        }
    }

    @Test
    void refusesAKeyOfTheWrongForm() {
        assertThatThrownBy(() -> new SecretCipher(key("k".repeat(16)))).hasMessageContaining("32 bytes in base64");
        assertThatThrownBy(() -> new SecretCipher("not base64")).hasMessageContaining("32 bytes in base64");
    }

    private static String key(String bytes) {
        return Base64.getEncoder().encodeToString(bytes.getBytes(ISO_8859_1));
    }
}
