package dev.virga.files.nesting;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives things one at a time. */
public interface Cursor<T> extends AutoCloseable {

    /** Null at the end. */
    @Nullable
    T next();

    /** The ordinal, from 1, of what holds the last one given; 0 if nothing does. */
    default long parent() {
        return 0;
    }

    default List<String> warnings() {
        return List.of();
    }

    @Override
    default void close() {}

    static <T> Cursor<T> of(List<T> all) {
        Iterator<T> rest = all.iterator();
        return () -> rest.hasNext() ? rest.next() : null;
    }
}
