package dev.virga;

import dev.virga.model.Budget;
import java.io.IOException;
import java.io.OutputStream;

/** A stream whose writer is interrupted when its run is stopped. */
final class StoppableOutput extends OutputStream {
    private final OutputStream out;
    private final Budget budget;

    StoppableOutput(OutputStream out, Budget budget) {
        this.out = out;
        this.budget = budget;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        budget.waitFor(() -> {
            out.write(bytes, offset, length);
            return length;
        });
    }

    @Override
    public void flush() throws IOException {
        budget.waitFor(() -> {
            out.flush();
            return 0;
        });
    }
}
