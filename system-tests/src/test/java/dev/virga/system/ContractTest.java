package dev.virga.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The console's client is generated from a copy of the contract, so that its build needs no running platform. */
class ContractTest {
    private static final Path COPY = Command.HOME.resolve("console/openapi.yaml");

    @Test
    void theConsolesCopyIsWhatThePlatformServes() throws IOException {
        byte[] served = RunningPlatform.shared()
                .anonymous()
                .get("/q/openapi.yaml")
                .then()
                .statusCode(200)
                .extract()
                .asByteArray();
        if (System.getProperty("virga.update") != null) {
            Files.write(COPY, served);
        }
        assertThat(COPY)
                .as("console/openapi.yaml differs from /q/openapi. To rewrite it, run: ./virga test -Dquick"
                        + " -Dvirga.update -Dtest=ContractTest -Dsurefire.failIfNoSpecifiedTests=false")
                .usingCharset(UTF_8)
                .hasContent(new String(served, UTF_8));
    }
}
