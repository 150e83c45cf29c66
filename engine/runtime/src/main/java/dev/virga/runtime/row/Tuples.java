package dev.virga.runtime.row;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/** A cursor over rows of lexical forms. Columns count from zero. */
public interface Tuples extends AutoCloseable {
    boolean next();

    /** In UTF-8, and not changed by a later call; null for NULL. */
    byte @Nullable [] form(int column);

    default @Nullable String text(int column) {
        byte[] form = form(column);
        return form == null ? null : new String(form, UTF_8);
    }

    @Override
    void close();
}
