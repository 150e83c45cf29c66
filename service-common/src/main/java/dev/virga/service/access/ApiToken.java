package dev.virga.service.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.service.problem.ProblemCode;
import dev.virga.service.problem.ProblemException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;

/** The secret of an API token. Its prefix lets a scanner for leaked secrets know it. */
public record ApiToken(String text) {
    private static final String PREFIX = "virga_";
    private static final int BYTES = 32;
    private static final Pattern FORM = Pattern.compile(PREFIX + "[0-9a-f]{" + 2 * BYTES + "}");

    public static ApiToken draw() {
        byte[] random = new byte[BYTES];
        new SecureRandom().nextBytes(random);
        return new ApiToken(PREFIX + HexFormat.of().formatHex(random));
    }

    static Optional<ApiToken> parse(String text) {
        return Optional.of(text).filter(FORM.asMatchPredicate()).map(ApiToken::new);
    }

    static ProblemException refusal() {
        return ProblemCode.UNAUTHORIZED.exception(
                "the API token is unknown, revoked or expired; an admin can make a new one");
    }

    /** All that is ever kept of a token. Nobody can guess 256 random bits, so the hash needs no salt and no slowness. */
    public String hash() {
        return hash(text);
    }

    /** The same for any other token. */
    public static String hash(String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public String toString() {
        return PREFIX + "...";
    }
}
