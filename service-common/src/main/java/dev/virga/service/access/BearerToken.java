package dev.virga.service.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.service.problem.ProblemCode;
import dev.virga.service.problem.ProblemException;
import java.security.MessageDigest;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A token that the operator has set, and that a caller must show. */
public final class BearerToken {
    private static final String SCHEME = "Bearer ";

    private final byte[] expected;

    public BearerToken(String token) {
        expected = token.strip().getBytes(UTF_8);
    }

    public boolean isShownBy(@Nullable String authorization) {
        // The time that isEqual takes depends only on the length of its first argument.
        return in(authorization)
                .filter(shown -> MessageDigest.isEqual(shown.getBytes(UTF_8), expected))
                .isPresent();
    }

    /** For a request that shows no token, or a wrong one. */
    public static ProblemException refusal(@Nullable String authorization) {
        return ProblemCode.UNAUTHORIZED.exception(
                in(authorization).isEmpty()
                        ? "send a token, as 'Authorization: Bearer TOKEN'"
                        : "the token is not valid");
    }

    static Optional<String> in(@Nullable String authorization) {
        return Optional.ofNullable(authorization)
                .filter(header -> header.regionMatches(true, 0, SCHEME, 0, SCHEME.length()))
                .map(header -> header.substring(SCHEME.length()).strip());
    }
}
