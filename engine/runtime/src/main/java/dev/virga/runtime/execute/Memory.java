package dev.virga.runtime.execute;

import dev.virga.model.Budget;
import dev.virga.model.Limit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.iterator.QueryIteratorWrapper;
import org.jspecify.annotations.Nullable;

/** An estimate of what Jena's operators hold for one run, which fails when that, or the sum of all runs, passes its limit. */
final class Memory implements AutoCloseable {
    static final int BYTES_PER_TERM = 128;

    /** Of all projects, since they share one heap. */
    private static final AtomicLong MEGABYTES_OF_ALL = new AtomicLong();

    private final Budget budget;
    private long total;
    private long megabytes;
    private boolean closed;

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

    /** Only whole megabytes are shared out, so most rows take no lock, and a small query is never refused. */
    private void change(long bytes) {
        total += bytes;
        if (total >> 20 != megabytes) {
            hold(total >> 20);
        }
    }

    private synchronized void hold(long now) {
        long more = closed ? 0 : now - megabytes;
        megabytes = now;
        long all = MEGABYTES_OF_ALL.addAndGet(more);
        if (more > 0) {
            budget.require(Limit.QUERY_MEMORY_MB, now + 1);
            // Trying again would not help a query that is alone, so only its own limit holds.
            budget.require(Limit.TOTAL_MEMORY_MB, all > now ? all : 0);
        }
    }

    /** After a failure, some operators are never closed. */
    @Override
    public synchronized void close() {
        hold(0);
        closed = true;
    }

    /** What one operator holds. */
    final class Share {
        private long held;

        void add(long bytes) {
            held += bytes;
            change(bytes);
            budget.check();
        }

        void release() {
            change(-held);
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
