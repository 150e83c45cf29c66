package dev.virga.runtime.execute;

import dev.virga.model.Budget;
import dev.virga.model.Limit;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.iterator.QueryIteratorWrapper;
import org.jspecify.annotations.Nullable;

/** An estimate of what Jena's operators hold for one run, which fails when that passes its limit. */
final class Memory {
    static final int BYTES_PER_TERM = 128;

    private final Budget budget;
    private long total;

    Memory(Budget budget) {
        this.budget = budget;
    }

    static long size(@Nullable Node term) {
        int characters = term == null
                ? 0
                : term.isLiteral()
                        ? term.getLiteralLexicalForm().length()
                        : term.isURI() ? term.getURI().length() : 0;
        return BYTES_PER_TERM + 2L * characters;
    }

    static long size(Binding row) {
        long[] bytes = {BYTES_PER_TERM};
        row.forEach((variable, term) -> bytes[0] += size(term));
        return bytes[0];
    }

    /** The rows, each of which is shown to the watcher on its way. */
    static QueryIterator watched(QueryIterator rows, Consumer<Binding> watcher) {
        return new QueryIteratorWrapper(rows) {
            @Override
            protected Binding moveToNextBinding() {
                Binding row = super.moveToNextBinding();
                watcher.accept(row);
                return row;
            }
        };
    }

    Share share() {
        return new Share();
    }

    /** What one operator holds. */
    final class Share {
        private long held;

        void add(long bytes) {
            held += bytes;
            total += bytes;
            budget.check();
            budget.require(Limit.QUERY_MEMORY_MB, Math.ceilDiv(total, 1 << 20));
        }

        void release() {
            total -= held;
            held = 0;
        }

        /** For an operator that keeps its first {@code most} rows. */
        Consumer<Binding> keeping(long most) {
            long[] rows = {0};
            return row -> add(rows[0]++ < most ? size(row) : 0);
        }

        /** The operator's own rows, at whose end it holds nothing. */
        QueryIterator until(QueryIterator rows) {
            return new QueryIteratorWrapper(rows) {
                @Override
                protected void closeIterator() {
                    release();
                    super.closeIterator();
                }
            };
        }
    }
}
