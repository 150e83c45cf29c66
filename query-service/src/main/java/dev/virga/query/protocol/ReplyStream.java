package dev.virga.query.protocol;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerResponse;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/**
 * A reply's body for a worker thread. One chunk fills while the one before it is on its way, and the writer waits until
 * the socket has taken that one: so a slow reader slows the query down, and costs two chunks of memory.
 *
 * <p>Nothing is sent before the first chunk is full, flushed or not. Up to there, a failure can still be a problem.
 */
final class ReplyStream extends OutputStream {
    private static final int FIRST_CHUNK_BYTES = 64 * 1024;

    /** Each chunk wakes the event loop and then the writer, which costs more than the bytes unless chunks are large. */
    private static final int CHUNK_BYTES = 512 * 1024;

    private final HttpServerResponse response;
    private Buffer chunk = Buffer.buffer();
    private CompletableFuture<Void> previous = CompletableFuture.completedFuture(null);

    ReplyStream(HttpServerResponse response) {
        this.response = response;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (chunk.length() >= (response.headWritten() ? CHUNK_BYTES : FIRST_CHUNK_BYTES)) {
            send();
        }
        chunk.appendBytes(bytes, offset, length);
    }

    /** Marks the answer as complete. This is not {@code close}, which callers also do after a failure. */
    void finish() {
        response.end(chunk);
    }

    private void send() throws IOException {
        try {
            previous.get();
        } catch (ExecutionException e) {
            throw new IOException("the client has left", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the service is stopping");
        }
        if (!response.headWritten()) {
            response.setChunked(true);
        }
        previous = response.write(chunk).toCompletionStage().toCompletableFuture();
        chunk = Buffer.buffer(CHUNK_BYTES);
    }
}
