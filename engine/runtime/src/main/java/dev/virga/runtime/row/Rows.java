package dev.virga.runtime.row;

import java.util.List;

/** A cursor over rows of terms. */
public interface Rows extends AutoCloseable {
    /** The names of the columns, without {@code ?}. */
    List<String> variables();

    /** Moves to the next row, if there is one. */
    boolean next();

    /** A cell of the current row, valid until {@link #next}. */
    Cell cell(int column);

    @Override
    void close();
}
