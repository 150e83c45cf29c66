package dev.virga.runtime.write;

import static java.util.Objects.requireNonNull;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A buffer in front of the caller's stream, without the lock that a BufferedOutputStream takes for each write. */
final class Output implements Sink {
    private final @Nullable OutputStream stream;
    private byte[] buffer;
    private int length;

    Output(OutputStream stream) {
        this.stream = stream;
        buffer = new byte[64 * 1024];
    }

    /** With no stream, the buffer grows. */
    Output() {
        stream = null;
        buffer = new byte[1024];
    }

    byte[] bytes() {
        return buffer;
    }

    int length() {
        return length;
    }

    void clear() {
        length = 0;
    }

    @Override
    public void write(byte[] bytes, int from, int to) {
        int next = from;
        while (to - next > buffer.length - length) {
            int room = buffer.length - length;
            System.arraycopy(bytes, next, buffer, length, room);
            length += room;
            next += room;
            drain();
        }
        System.arraycopy(bytes, next, buffer, length, to - next);
        length += to - next;
    }

    /** For text that is written once in a document. */
    void write(String text) {
        write(Sink.bytes(text));
    }

    void flush() {
        drain();
        try {
            requireNonNull(stream).flush();
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private void drain() {
        if (stream == null) {
            buffer = Arrays.copyOf(buffer, 2 * buffer.length);
            return;
        }
        try {
            stream.write(buffer, 0, length);
            length = 0;
        } catch (IOException e) {
            throw failed(e);
        }
    }

    static VirgaException failed(IOException cause) {
        String reason = cause.getMessage() == null ? "" : ": " + cause.getMessage();
        return new VirgaException(ErrorCode.OUTPUT_FAILED, null, "the output could not be written" + reason, cause);
    }
}
