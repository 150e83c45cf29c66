package dev.virga.service.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;

/** A token that a caller must show. */
final class BearerToken {
    private static final String SCHEME = "Bearer ";

    private final byte[] expected;

    BearerToken(String token) {
        expected = token.strip().getBytes(UTF_8);
    }

    boolean isShownBy(@Nullable String authorization) {
        if (authorization == null || !authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            return false;
        }
        // The time that isEqual takes depends only on the length of its first argument.
        return MessageDigest.isEqual(
                authorization.substring(SCHEME.length()).strip().getBytes(UTF_8), expected);
    }
}
