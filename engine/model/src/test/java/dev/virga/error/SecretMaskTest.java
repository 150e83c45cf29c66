package dev.virga.error;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretMaskTest {
    private final SecretMask mask = SecretMask.of(Map.of(
            "URL", "jdbc:postgresql://db.test/shop?user=me&password=p%40ss%2Fword",
            "LINKER", "https://me:open-sesame@links.test/api?apikey=k-123456",
            "LONG", "Correct Horse/Battery-Staple",
            "WORD", "postgres"));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    bad p%40ss%2Fword or p@ss/word                  | bad ${URL} or ${URL}
                    open-sesame, k-123456 at https://links.test/api | ${LINKER}, ${LINKER} at ${LINKER}
                    /Correct%20Horse%2FBattery-Staple/              | /${LONG}/
                    no column correct horse/bat...                  | no column ${LONG}...
                    role postgres is unknown                        | role ${WORD} is unknown
                    such as jdbc:postgresql://host/db               | such as jdbc:postgresql://host/db
                    """)
    void hidesASecretInEachFormAndNothingElse(String message, String shown) {
        assertThat(mask.apply(message)).isEqualTo(shown);
    }

    @Test
    void takesOnlyCredentialsFromAnEnvironment() {
        SecretMask environment = SecretMask.ofCredentials(
                Map.of("PWD", "/home/me", "VIRGA_TOKEN", "t0ken", "DB", "jdbc:postgresql:a?password=pa55"));

        assertThat(environment.apply("/home/me t0ken pa55")).isEqualTo("/home/me ${VIRGA_TOKEN} ${DB}");
    }

    @Test
    void hidesTheCredentialsOfAnyUrl() {
        assertThat(SecretMask.withoutCredentials("'http://me:p@ss@host:80/a?b=c&api_key=d' x?password=${P}"))
                .isEqualTo("'http://me:***@host:80/a?b=c&api_key=***' x?password=${P}");
    }
}
