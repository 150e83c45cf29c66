package dev.virga.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/** What counts as an IRI, and R2RML's encoding of values for one. Databases apply the same patterns. */
public final class Iris {
    /** A regular expression for text that begins with a scheme. */
    public static final String ABSOLUTE = "^[A-Za-z][A-Za-z0-9+.-]*:";

    private static final String CHARACTER = "[^\\x00-\\x20\\x7F-\\x9F<>\"{}|\\\\^`%#\\[\\]]|%[0-9A-Fa-f]{2}";
    private static final String IP_LITERAL = "(?://(?:[A-Za-z0-9._~:-]*@)?\\[[0-9A-Fa-f:.]+\\])?";

    /** A regular expression for a valid IRI: RFC 3987's characters, escapes and one fragment; no scheme's own rules. */
    public static final String VALID = valid("*");

    private static final Pattern ABSOLUTE_PATTERN = Pattern.compile(ABSOLUTE);
    // Possessive, because Java would otherwise recurse once per character.
    private static final Pattern VALID_PATTERN = Pattern.compile(valid("*+"));
    private static final HexFormat ESCAPES = HexFormat.of().withPrefix("%").withUpperCase();

    private Iris() {}

    private static String valid(String star) {
        String characters = "(?:" + CHARACTER + ")" + star;
        return ABSOLUTE + IP_LITERAL + characters + "(?:#" + characters + ")?$";
    }

    public static boolean isAbsolute(String text) {
        return ABSOLUTE_PATTERN.matcher(text).lookingAt();
    }

    public static boolean isValid(String text) {
        return VALID_PATTERN.matcher(text).matches();
    }

    /** RFC 3987's {@code iunreserved}: the characters that encoding leaves alone. */
    public static boolean isUnreserved(int c) {
        if (c < 0x80) {
            return Character.isLetterOrDigit(c) || c == '-' || c == '.' || c == '_' || c == '~';
        }
        if (c <= 0xFFFF) {
            return (c >= 0xA0 && c <= 0xD7FF) || (c >= 0xF900 && c <= 0xFDCF) || (c >= 0xFDF0 && c <= 0xFFEF);
        }
        return (c & 0xFFFF) <= 0xFFFD && (c < 0xE0000 || (c >= 0xE1000 && c < 0xF0000));
    }

    /** R2RML's IRI-safe version of a value. */
    public static String encode(String value) {
        return encode(value, Iris::isUnreserved);
    }

    /** Unlike an IRI, a URI keeps no character beyond ASCII. */
    public static String encodeForUri(String value) {
        return encode(value, c -> c < 0x80 && isUnreserved(c));
    }

    private static String encode(String value, IntPredicate kept) {
        StringBuilder safe = new StringBuilder();
        value.codePoints().forEach(c -> {
            if (kept.test(c)) {
                safe.appendCodePoint(c);
            } else {
                ESCAPES.formatHex(safe, Character.toString(c).getBytes(UTF_8));
            }
        });
        return safe.toString();
    }
}
