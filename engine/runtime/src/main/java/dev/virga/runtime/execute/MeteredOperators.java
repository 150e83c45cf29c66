package dev.virga.runtime.execute;

import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Triple;
import org.apache.jena.graph.impl.GraphBase;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpDistinct;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLabel;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.algebra.op.OpOrder;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.iterator.QueryIterPath;
import org.apache.jena.sparql.engine.main.OpExecutor;
import org.apache.jena.util.iterator.ExtendedIterator;

/** Jena's operators, each of which counts what it holds against the run's {@link Memory}. */
abstract class MeteredOperators extends OpExecutor {
    private final Memory memory;

    /** Labels an input whose rows are to be counted. */
    private record Watch(Consumer<Binding> watcher) {}

    MeteredOperators(ExecutionContext context, Memory memory) {
        super(context);
        this.memory = memory;
    }

    @Override
    protected QueryIterator execute(OpLabel op, QueryIterator input) {
        QueryIterator rows = super.execute(op, input);
        return op.getObject() instanceof Watch(Consumer<Binding> watcher) ? Memory.watched(rows, watcher) : rows;
    }

    @Override
    protected QueryIterator execute(OpJoin op, QueryIterator input) {
        return keeping(
                op.getLeft(), Long.MAX_VALUE, left -> super.execute((OpJoin) op.copy(left, op.getRight()), input));
    }

    @Override
    protected QueryIterator execute(OpLeftJoin op, QueryIterator input) {
        return keeping(
                op.getRight(),
                Long.MAX_VALUE,
                right -> super.execute((OpLeftJoin) op.copy(op.getLeft(), right), input));
    }

    @Override
    protected QueryIterator execute(OpMinus op, QueryIterator input) {
        return keeping(
                op.getRight(), Long.MAX_VALUE, right -> super.execute((OpMinus) op.copy(op.getLeft(), right), input));
    }

    @Override
    protected QueryIterator execute(OpOrder op, QueryIterator input) {
        return keeping(
                op.getSubOp(),
                JenaSettings.ROWS_BEFORE_SPILLING,
                rows -> super.execute((OpOrder) op.copy(rows), input));
    }

    /** It keeps the rows that it gives, until it spills. */
    @Override
    protected QueryIterator execute(OpDistinct op, QueryIterator input) {
        Memory.Share share = memory.share();
        return share.until(Memory.watched(super.execute(op, input), share.keeping(JenaSettings.ROWS_BEFORE_SPILLING)));
    }

    @Override
    protected QueryIterator execute(OpGroup op, QueryIterator input) {
        Memory.Share share = memory.share();
        Op rows = OpLabel.create(new Watch(new GroupSizes(op, execCxt, share)), op.getSubOp());
        return share.until(super.execute((OpGroup) op.copy(rows), input));
    }

    /** A chain of BINDs holds all the values of one row. */
    @Override
    protected QueryIterator execute(OpExtend op, QueryIterator input) {
        Memory.Share share = memory.share();
        return share.until(Memory.watched(super.execute(op, input), row -> {
            share.release();
            op.getVarExprList().forEachVar(variable -> share.add(Memory.size(row.get(variable))));
        }));
    }

    /** A path gathers the nodes that it reaches before it gives the first. */
    @Override
    protected QueryIterator execute(OpPath op, QueryIterator input) {
        Memory.Share share = memory.share();
        Graph graph = execCxt.getActiveGraph();
        Graph counted = new GraphBase() {
            @Override
            protected ExtendedIterator<Triple> graphBaseFind(Triple pattern) {
                share.add(0);
                return graph.find(pattern).mapWith(step -> {
                    share.add(Memory.BYTES_PER_TERM);
                    return step;
                });
            }
        };
        QueryIterator starts = Memory.watched(input, start -> share.release());
        return share.until(Memory.watched(
                new QueryIterPath(op.getTriplePath(), starts, ExecutionContext.copyChangeActiveGraph(execCxt, counted)),
                row -> share.release()));
    }

    private QueryIterator keeping(Op input, long most, Function<Op, QueryIterator> operator) {
        Memory.Share share = memory.share();
        return share.until(operator.apply(OpLabel.create(new Watch(share.keeping(most)), input)));
    }
}
