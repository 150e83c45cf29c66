package dev.virga.runtime.write;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import java.io.IOException;
import java.io.OutputStream;

/** A buffer in front of the caller's stream, without the lock that a BufferedOutputStream takes for each write. */
final class Output implements Sink {
    private final OutputStream stream;
    private final byte[] buffer = new byte[64 * 1024];
    private int length;

    Output(OutputStream stream) {
        this.stream = stream;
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
            stream.flush();
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private void drain() {
        try {
            stream.write(buffer, 0, length);
            length = 0;
        } catch (IOException e) {
            throw failed(e);
        }
    }

    private static VirgaException failed(IOException cause) {
        String reason = cause.getMessage() == null ? "" : ": " + cause.getMessage();
        return new VirgaException(ErrorCode.OUTPUT_FAILED, null, "the output could not be written" + reason, cause);
    }
}
