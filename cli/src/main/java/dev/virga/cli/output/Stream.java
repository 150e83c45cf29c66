package dev.virga.cli.output;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Objects;

/** A terminal, pipe or device. A reader that has seen enough, such as {@code head}, is no failure. */
record Stream(OutputStream out) implements Destination {
    @Override
    public void fill(Content content) throws IOException {
        try {
            content.writeTo(out);
        } catch (IOException | UncheckedIOException | VirgaException failure) {
            if (!isBrokenPipe(failure)) {
                throw failure;
            }
        }
    }

    @Override
    public void close() throws IOException {
        out.close();
    }

    private static boolean isBrokenPipe(Throwable failure) throws IOException {
        if (failure instanceof VirgaException known && known.code() != ErrorCode.OUTPUT_FAILED) {
            return false;
        }
        if (failure.getCause() != null) {
            return isBrokenPipe(failure.getCause());
        }
        // Java gives only the system's words for the error, which are translated. So break a pipe, and compare.
        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (Pipe.SinkChannel sink = pipe.sink()) {
            sink.write(ByteBuffer.allocate(1));
            return false;
        } catch (IOException broken) {
            return Objects.equals(broken.getMessage(), failure.getMessage());
        }
    }
}
