package dev.virga.files.nesting;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that is inside each thing of another cursor. */
public final class Nested<O, T> implements Cursor<T> {
    private static final int MOST_WARNINGS = 10;

    private final Cursor<O> outer;
    private final Function<O, Cursor<T>> inside;
    private final Set<String> warnings = new LinkedHashSet<>();
    private Cursor<T> inner = Cursor.of(List.of());
    private @Nullable Supplier<String> ifEmpty;
    private long parent;
    private boolean ended;

    /** @param ifEmpty the warning for when there are things, but nothing inside any; null for none */
    public Nested(Cursor<O> outer, Function<O, Cursor<T>> inside, @Nullable Supplier<String> ifEmpty) {
        this.outer = outer;
        this.inside = inside;
        this.ifEmpty = ifEmpty;
    }

    @Override
    public @Nullable T next() {
        while (!ended) {
            T next = inner.next();
            if (next != null) {
                ifEmpty = null;
                return next;
            }
            inner.warnings().stream().limit(MOST_WARNINGS - warnings.size()).forEach(warnings::add);
            inner.close();
            inner = Cursor.of(List.of());
            O holder = outer.next();
            ended = holder == null;
            if (holder != null) {
                parent++;
                inner = inside.apply(holder);
            }
        }
        return null;
    }

    @Override
    public long parent() {
        return parent;
    }

    @Override
    public List<String> warnings() {
        List<String> empty = ended && parent > 0 && ifEmpty != null ? List.of(ifEmpty.get()) : List.of();
        return Stream.of(outer.warnings(), warnings, inner.warnings(), empty)
                .flatMap(some -> some.stream())
                .toList();
    }

    @Override
    public void close() {
        try (outer) {
            inner.close();
        }
    }
}
