package dev.virga.model;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Streams a text file of any size, with no byte-order mark. It fails where the text stops being valid, naming the line. */
final class TextReader extends Reader {
    private static final int BUFFER = 1 << 14;

    private final TextFile file;
    private final ReadableByteChannel channel;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
    private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
    private final @Nullable Charset declared;
    private @Nullable CharsetDecoder decoder;
    private boolean started;
    private char previous;
    private int line = 1;

    /** A byte-order mark outranks the {@code declared} encoding. */
    TextReader(TextFile file, @Nullable Charset declared) {
        this.file = file;
        this.declared = declared;
        if (Files.isDirectory(file.path())) {
            throw error(0, "this is a folder, not a file", null);
        }
        try {
            channel = Files.newByteChannel(file.path());
        } catch (IOException failure) {
            throw unreadable(failure);
        }
    }

    @Override
    public int read(char[] into, int offset, int length) {
        int count = 0;
        while (count < length && (chars.hasRemaining() || (count == 0 && decode()))) {
            char c = chars.get();
            if (c == 0) {
                throw error(line, "a NUL character is not text; remove it, or save the file as plain UTF-8", null);
            }
            if (c == '\r' || (c == '\n' && previous != '\r')) {
                line++;
            }
            previous = c;
            started |= c != '\uFEFF';
            if (started) {
                into[offset + count++] = c;
            }
        }
        return count == 0 && length > 0 ? -1 : count;
    }

    /** False at the end. The characters before a fault are given first, so that its line is known. */
    private boolean decode() {
        try {
            boolean ended = channel.read(bytes.compact()) < 0;
            bytes.flip();
            if (decoder == null) {
                decoder = charset().newDecoder();
            }
            CoderResult result = decoder.decode(bytes, chars.clear(), ended);
            if (chars.flip().hasRemaining()) {
                return true;
            }
            if (result.isError()) {
                throw error(line, "this is not valid " + decoder.charset() + " text; save the file as UTF-8", null);
            }
            return !ended && decode();
        } catch (IOException failure) {
            throw unreadable(failure);
        }
    }

    /** With no mark and no declaration, a zero in the first two bytes gives UTF-16 away. */
    private Charset charset() {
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
        return start >>> 24 == 0 ? UTF_16BE : Objects.requireNonNullElse(declared, UTF_8);
    }

    private VirgaException unreadable(IOException failure) {
        return error(
                0,
                failure instanceof NoSuchFileException
                        ? "there is no such file"
                        : "the file cannot be read; check its path and permissions",
                failure);
    }

    private VirgaException error(int at, String detail, @Nullable Throwable cause) {
        return new VirgaException(ErrorCode.INVALID_PROJECT, new Location(file.name(), at), detail, cause);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
