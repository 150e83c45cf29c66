package dev.virga.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class ConsolePolicyTest {
    @Test
    void thePageMayCallOnlyThePlatformAndTheIssuersOrigin() {
        assertThat(Console.policy(Optional.empty())).contains("; connect-src 'self';");
        assertThat(Console.policy(Optional.of(" https://id.test:8443/auth/realms/virga/ ")))
                .contains("; connect-src 'self' https://id.test:8443;");
    }
}
