package dev.virga.model;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Streams a text file of any size, with no byte-order mark. It fails where the text stops being valid, naming the line.
 *
 * <p>UTF-8 and Windows-1252 agree on ASCII, so the choice between them waits for the first byte beyond it.
 */
public final class TextReader extends Reader {
    private static final int BUFFER = 1 << 14;
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private final TextFile file;
    private final Unpacked content;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
    private final CharsetDecoder decoder;

    /** Whether neither a mark nor the user has named the encoding. */
    private final boolean assumed;

    private boolean ended;
    private boolean started;
    private boolean singleByte;
    private char previous;
    private int line = 1;

    // The first line that only UTF-8 explains, and the first that it does not; 0 while there is none.
    private int unicodeLine;
    private int legacyLine;

    TextReader(TextFile file, @Nullable Charset declared) {
        this.file = file;
        content = new Unpacked(file);
        try {
            do {
                fill();
            } while (!ended && bytes.limit() < Integer.BYTES);
        } catch (VirgaException failure) {
            content.close();
            throw failure;
        }
        Charset known = charset(declared);
        assumed = known == null;
        decoder = Objects.requireNonNullElse(known, UTF_8).newDecoder();
    }

    /** What had to be assumed about the text read so far. */
    public List<String> warnings() {
        return legacyLine == 0
                ? List.of()
                : List.of(
                        new Location(file.name(), legacyLine)
                                + ": this is not UTF-8, so the file is read as Windows-1252; if that is wrong, save it as UTF-8");
    }

    /** The characters before a fault are given first, so that its line is known, and every later call fails. */
    @Override
    public int read(char[] into, int offset, int length) {
        int count = 0;
        while (count == 0 && length > 0) {
            if (!chars.hasRemaining() && !decode()) {
                return -1;
            }
            char[] decoded = chars.array();
            int at = chars.position();
            for (int end = Math.min(chars.limit(), at + length); at < end; at++) {
                char c = decoded[at];
                if (c < ' ' || c > '~') {
                    if (c == 0 || (c > 0x7F && assumed && isMixed())) {
                        break;
                    }
                    line += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
                }
                previous = c;
                started |= c != '\uFEFF';
                if (started) {
                    into[offset + count++] = c;
                }
            }
            if (at == chars.position()) {
                throw decoded[at] == 0
                        ? file.error(
                                line, "a NUL character is not text; remove it, or save the file as plain UTF-8", null)
                        : mixed();
            }
            chars.position(at);
        }
        return count;
    }

    /** Takes note of a character beyond ASCII. One from a single byte is always decoded alone. */
    private boolean isMixed() {
        if (unicodeLine == 0 && !singleByte) {
            unicodeLine = line;
        }
        return unicodeLine > 0 && legacyLine > 0;
    }

    /** False at the end. */
    private boolean decode() {
        singleByte = false;
        while (true) {
            CoderResult result = decoder.decode(bytes, chars.clear(), ended);
            if (chars.flip().hasRemaining()) {
                return true;
            }
            if (result.isError()) {
                decodeSingleByte();
                return true;
            }
            if (ended) {
                return false;
            }
            fill();
        }
    }

    private void decodeSingleByte() {
        char c = new String(bytes.array(), bytes.position(), 1, WINDOWS_1252).charAt(0);
        if (!assumed || c == '\uFFFD') {
            throw file.error(line, "this is not valid " + decoder.charset() + " text; save the file as UTF-8", null);
        }
        legacyLine = legacyLine == 0 ? line : legacyLine;
        singleByte = true;
        bytes.get();
        chars.clear().put(c).flip();
    }

    private VirgaException mixed() {
        return file.error(
                legacyLine,
                "this is not valid UTF-8 text, though line " + unicodeLine + " has UTF-8; save the whole file as UTF-8",
                null);
    }

    private void fill() {
        bytes.compact();
        int count = 0;
        try {
            count = content.read(bytes.array(), bytes.position(), bytes.remaining());
        } finally {
            ended = count < 0;
            bytes.position(bytes.position() + Math.max(0, count)).flip();
        }
    }

    /** With no mark and no declaration, a zero in the first two bytes gives UTF-16 away. */
    private @Nullable Charset charset(@Nullable Charset declared) {
        int start = bytes.limit() < 2 ? -1 : ByteBuffer.wrap(bytes.array()).getInt();
        if (bytes.limit() >= 4 && (start == 0xFFFE0000 || start == 0x0000FEFF)) {
            return Charset.forName(start == 0x0000FEFF ? "UTF-32BE" : "UTF-32LE");
        }
        if (start >>> 8 == 0xEFBBBF) {
            return UTF_8;
        }
        if (start >>> 16 == 0xFFFE || start >>> 16 == 0xFEFF) {
            return start >>> 16 == 0xFFFE ? UTF_16LE : UTF_16BE;
        }
        // The name UTF-16 leaves the order of the bytes open.
        if (declared != null && !declared.name().equals("UTF-16")) {
            return declared;
        }
        if ((start & 0x00FF0000) == 0) {
            return UTF_16LE;
        }
        return start >>> 24 == 0 ? UTF_16BE : declared;
    }

    @Override
    public void close() {
        content.close();
    }
}
