package dev.virga.service.access;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullAndEmptySource;
import org.junit.jupiter.params.provider.ValueSource;

class BearerTokenTest {
    private final BearerToken token = new BearerToken("Sesame\n");

    @ParameterizedTest
    @ValueSource(strings = {"Bearer Sesame", "bearer  Sesame"})
    void admitsTheToken(String authorization) {
        assertThat(token.isShownBy(authorization)).isTrue();
    }

    @ParameterizedTest
    @NullAndEmptySource
    @ValueSource(strings = {"Sesame", "Bearer ", "Bearer sesame", "Bearer Sesam", "Bearer Sesame2", "Basic  Sesame"})
    void refusesAllElse(String authorization) {
        assertThat(token.isShownBy(authorization)).isFalse();
    }
}
