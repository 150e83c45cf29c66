package dev.virga.service.revision;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RedactionTest {
    private final Redaction redaction =
            Redaction.of(Path.of("/scratch/p"), Map.of("PASSWORD", "a$.b1", "LONGER", "a$.b1-more", "SHORT", "a"));

    @Test
    void namesSecretsAndShortensPaths() {
        assertThat(redaction.apply("a$.b1-more and a$.b1 in /scratch/p/a.dl"))
                .isEqualTo("${LONGER} and ${PASSWORD} in a.dl");
    }

    @Test
    void keepsTheCodeAndThePlaceOfAFailure() {
        VirgaException failure = redaction.apply(
                new VirgaException(ErrorCode.SOURCE_FAILED, new Location("a.dl", 3, "peaks"), "bad a$.b1"));
        assertThat(failure.code()).isEqualTo(ErrorCode.SOURCE_FAILED);
        assertThat(failure).hasMessage("a.dl:3 (rule peaks): bad ${PASSWORD}");
    }

    @Test
    void doesNotConfirmACallersGuess() {
        assertThat(redaction.apply(new VirgaException(ErrorCode.QUERY_SYNTAX, "unexpected a$.b1")))
                .hasMessage("unexpected a$.b1");
    }

    @Test
    void aSecretUrlIsHiddenWithoutItsLoginAndQueryToo() {
        Redaction redaction = Redaction.of(
                Path.of("/project"), Map.of("LINKER", "https://me:pw@links.example/KEY/reconcile?lang=en\n"));
        assertThat(redaction.apply("the service at https://links.example/KEY/reconcile is down"))
                .isEqualTo("the service at ${LINKER} is down");
    }
}
