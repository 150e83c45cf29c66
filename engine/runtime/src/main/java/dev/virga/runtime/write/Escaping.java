package dev.virga.runtime.write;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.runtime.row.Cell;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** How a syntax carries UTF-8 text: a table of what replaces each byte, if anything does. */
final class Escaping {
    static final Escaping NONE = new Escaping(c -> null);

    /** A string of N-Triples, Turtle or JSON, whose escapes agree. */
    static final Escaping STRING = new Escaping(c -> switch (c) {
        case '"' -> "\\\"";
        case '\\' -> "\\\\";
        case '\n' -> "\\n";
        case '\r' -> "\\r";
        case '\t' -> "\\t";
        default -> c < ' ' || c == 0x7F ? unicode(c) : null;
    });

    static final Escaping IRI =
            new Escaping(c -> c <= ' ' || c == 0x7F || "<>\"{}|^`\\".indexOf(c) >= 0 ? unicode(c) : null);

    /** After a letter, this is a valid label in every format. The underscore is escaped too, so no two labels meet. */
    static final Escaping LABEL =
            new Escaping(c -> c < 0x80 && Character.isLetterOrDigit(c) ? null : "_%02X".formatted(c));

    static final Escaping CSV = new Escaping(c -> c == '"' ? "\"\"" : null);

    /**
     * Text or an attribute; parsers change literal tabs and line ends in one or the other. References are by number,
     * because the JDK's parser refuses a document with more than 100,000 by name.
     */
    static final Escaping XML = new Escaping(c -> "&<>\"\t\n\r".indexOf(c) >= 0 ? "&#" + c + ";" : null, true);

    private final byte[][] replacements = new byte[256][];
    private final boolean[] special = new boolean[256];

    private Escaping(IntFunction<@Nullable String> replacement) {
        this(replacement, false);
    }

    private Escaping(IntFunction<@Nullable String> replacement, boolean xml) {
        for (int c = 0; c < special.length; c++) {
            String text = replacement.apply(c);
            replacements[c] = text == null ? new byte[0] : Sink.bytes(text);
            special[c] = text != null || (xml && (c < ' ' || c == 0xEF));
        }
    }

    private static String unicode(int c) {
        return "\\u%04X".formatted(c);
    }

    void write(byte[] text, int from, int to, Sink sink) {
        int written = from;
        for (int i = from; i < to; i++) {
            int c = text[i] & 0xFF;
            if (!special[c]) {
                continue;
            }
            if (replacements[c].length == 0) {
                requireXmlCharacter(text, i, to);
            } else {
                sink.write(text, written, i);
                sink.write(replacements[c]);
                written = i + 1;
            }
        }
        sink.write(text, written, to);
    }

    /** For text that is escaped once and then kept. */
    String apply(String text) {
        byte[] bytes = Sink.bytes(text);
        Cell escaped = new Cell();
        write(bytes, 0, bytes.length, escaped::append);
        return escaped.text();
    }

    /** XML 1.0 has no way to write most control characters, or U+FFFE and U+FFFF, which begin with the byte EF. */
    private static void requireXmlCharacter(byte[] text, int at, int end) {
        int c = text[at] >= 0 || at + 2 >= end
                ? text[at] & 0xFF
                : 0xF000 | (text[at + 1] & 0x3F) << 6 | (text[at + 2] & 0x3F);
        if (c < ' ' || c >= 0xFFFE) {
            throw new VirgaException(
                    ErrorCode.UNSUPPORTED,
                    "a value holds the character U+%04X, which XML cannot carry; choose another format, such as json or turtle"
                            .formatted(c));
        }
    }
}
