package dev.virga.model;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A user's text file: UTF-8, or the UTF-16 or UTF-32 that its first bytes show. A legacy code page is never guessed.
 *
 * @param name the file as the user named it; errors never show {@code path}
 */
public record TextFile(Path path, String name) {
    private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");
    private static final Pattern BYTE_ORDER_MARKS = Pattern.compile("^\\x{FEFF}+");

    /** The text with every line ending as {@code \n}. */
    public String read() {
        return LINE_END.matcher(readVerbatim()).replaceAll("\n");
    }

    /** The text with its line endings as they are, for formats in which they can be data. */
    public String readVerbatim() {
        byte[] bytes = bytes();
        Charset charset = charsetOf(bytes);
        CharBuffer decoded = CharBuffer.allocate(bytes.length);
        CoderResult result = charset.newDecoder().decode(ByteBuffer.wrap(bytes), decoded, true);
        String text = decoded.flip().toString();
        int nul = text.indexOf('\0');
        if (nul >= 0) {
            throw error(
                    lastLine(text.substring(0, nul)),
                    "a NUL character is not text; remove it, or save the file as plain UTF-8",
                    null);
        }
        if (result.isError()) {
            throw error(lastLine(text), "this is not valid " + charset + " text; save the file as UTF-8", null);
        }
        return BYTE_ORDER_MARKS.matcher(text).replaceFirst("");
    }

    private static int lastLine(String text) {
        return 1 + (int) LINE_END.matcher(text).results().count();
    }

    private byte[] bytes() {
        if (Files.isDirectory(path)) {
            throw error(0, "this is a folder, not a file", null);
        }
        try {
            return Files.readAllBytes(path);
        } catch (NoSuchFileException e) {
            throw error(0, "there is no such file", e);
        } catch (IOException e) {
            throw error(0, "the file cannot be read; check its path and permissions", e);
        }
    }

    /** With no byte-order mark, a zero in the first two bytes gives UTF-16 away. */
    private static Charset charsetOf(byte[] bytes) {
        int start = ByteBuffer.wrap(Arrays.copyOf(bytes, 4)).getInt();
        if (bytes.length >= 4 && (start == 0xFFFE0000 || start == 0x0000FEFF)) {
            return Charset.forName(start == 0x0000FEFF ? "UTF-32BE" : "UTF-32LE");
        }
        if (bytes.length < 2) {
            return UTF_8;
        }
        if (start >>> 16 == 0xFFFE || bytes[1] == 0) {
            return UTF_16LE;
        }
        return start >>> 16 == 0xFEFF || bytes[0] == 0 ? UTF_16BE : UTF_8;
    }

    private VirgaException error(int line, String detail, @Nullable Throwable cause) {
        return new VirgaException(ErrorCode.INVALID_PROJECT, new Location(name, line), detail, cause);
    }
}
