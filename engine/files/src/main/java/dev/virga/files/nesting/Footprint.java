package dev.virga.files.nesting;

/**
 * Estimates the heap that one record takes while it is built, and stops it at half of what there is. A service that filled
 * its heap would fail everyone's requests.
 */
public final class Footprint {
    private static final long MOST_BYTES = Runtime.getRuntime().maxMemory() / 2;

    /** A parser holds several copies of a text before it hands one over. */
    public static final int LONGEST_TEXT = (int) Math.min(Integer.MAX_VALUE, MOST_BYTES / 4);

    private final int bytesOfNode;
    private long bytes;

    public Footprint(int bytesOfNode) {
        this.bytesOfNode = bytesOfNode;
    }

    public void addNode(int characters) {
        bytes += bytesOfNode + 2L * characters;
        if (bytes > MOST_BYTES) {
            throw new TooLarge();
        }
    }

    /** For the reader to explain. */
    public static final class TooLarge extends RuntimeException {
        private static final long serialVersionUID = 1;
    }
}
