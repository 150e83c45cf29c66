package dev.virga.runtime.row;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.model.Iris;
import dev.virga.model.TermType;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/** A term as its type and its unescaped UTF-8 text. It is refilled for each row, so that rows allocate little. */
public final class Cell {
    private static final byte[] HEX = "0123456789ABCDEF".getBytes(UTF_8);
    private static final boolean[] UNRESERVED = new boolean[0x80];

    static {
        IntStream.range(0, UNRESERVED.length).forEach(c -> UNRESERVED[c] = Iris.isUnreserved(c));
    }

    private final byte[] escape = {'%', 0, 0};
    private boolean valid;
    private @Nullable TermType type;
    private byte[] bytes = new byte[128];
    private int length;

    /** Null when unbound. */
    public @Nullable TermType type() {
        return type;
    }

    /** The buffer itself, of which the first {@link #length} bytes count. */
    public byte[] bytes() {
        return bytes;
    }

    public int length() {
        return length;
    }

    public String text() {
        return new String(bytes, 0, length, UTF_8);
    }

    public @Nullable Node node() {
        return type == null ? null : type.node(text());
    }

    /** Starts a term with no text yet, or unbinds the cell. */
    public void reset(@Nullable TermType newType) {
        type = newType;
        length = 0;
        valid = false;
    }

    public void set(@Nullable Node node) {
        reset(node == null ? null : TermType.of(node));
        if (node != null) {
            append(TermType.textOf(node).getBytes(UTF_8));
        }
    }

    public void append(byte[] text) {
        append(text, 0, text.length);
    }

    public void append(byte[] text, int from, int to) {
        int end = length + to - from;
        if (end > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(end, 2 * bytes.length));
        }
        System.arraycopy(text, from, bytes, length, to - from);
        length = end;
    }

    /** Appends R2RML's IRI-safe version of a value. */
    void appendEncoded(byte[] value, int start, int end) {
        int from = start;
        for (int at = start; at < end; at++) {
            byte next = value[at];
            if (next < 0) {
                append(Iris.encode(new String(value, from, end - from, UTF_8)).getBytes(UTF_8));
                return;
            }
            if (!UNRESERVED[next]) {
                escape[1] = HEX[next >> 4];
                escape[2] = HEX[next & 15];
                append(value, from, at);
                append(escape);
                from = at + 1;
            }
        }
        append(value, from, end);
    }

    /** Whether the finished term is known to be valid. Such an IRI has nothing that Turtle would escape. */
    public boolean isValid() {
        return valid;
    }

    public void markValid() {
        valid = true;
    }
}
