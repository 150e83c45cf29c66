package dev.virga.runtime.execute;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprLib;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.AggCountDistinct;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcat;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcatDistinct;
import org.apache.jena.sparql.expr.aggregate.Aggregator;
import org.apache.jena.sparql.function.FunctionEnv;
import org.jspecify.annotations.Nullable;

/** Counts what a grouping keeps of its rows: each group, each value that is new to a DISTINCT, and all of a GROUP_CONCAT. */
final class GroupSizes implements Consumer<Binding> {
    private final OpGroup group;
    private final FunctionEnv environment;
    private final Memory.Share share;
    private final Set<Object> seen = new HashSet<>();

    private record Value(
            List<@Nullable Node> key,
            int aggregate,
            @Nullable Object value) {}

    GroupSizes(OpGroup group, FunctionEnv environment, Memory.Share share) {
        this.group = group;
        this.environment = environment;
        this.share = share;
    }

    @Override
    public void accept(Binding row) {
        List<@Nullable Node> key = new ArrayList<>();
        group.getGroupVars().forEachVar(variable -> key.add(group.getGroupVars().get(variable, row, environment)));
        boolean isNew = seen.add(key);
        if (isNew) {
            share.add(
                    Memory.BYTES_PER_TERM + key.stream().mapToLong(Memory::size).sum());
        }
        List<ExprAggregator> aggregates = group.getAggregators();
        for (int i = 0; i < aggregates.size(); i++) {
            Aggregator aggregate = aggregates.get(i).getAggregator();
            // Jena has no common type for these.
            boolean distinct = aggregate.getClass().getSimpleName().endsWith("Distinct");
            if (aggregate instanceof AggCountDistinct) {
                share.add(seen.add(new Value(key, i, row)) ? Memory.size(row) : 0);
            } else if (distinct) {
                Node value = argument(aggregate, row);
                share.add(seen.add(new Value(key, i, value)) ? Memory.size(value) + separator(aggregate) : 0);
            } else if (isNew || aggregate instanceof AggGroupConcat) {
                share.add(Memory.size(argument(aggregate, row))
                        + separator(aggregate)
                        - (isNew ? 0 : Memory.BYTES_PER_TERM));
            }
        }
    }

    private @Nullable Node argument(Aggregator aggregate, Binding row) {
        NodeValue value =
                aggregate.getExprList() == null || aggregate.getExprList().isEmpty()
                        ? null
                        : ExprLib.evalOrNull(aggregate.getExprList().get(0), row, environment);
        return value == null ? null : value.asNode();
    }

    private static long separator(Aggregator aggregate) {
        String text = switch (aggregate) {
            case AggGroupConcat all -> all.getSeparator();
            case AggGroupConcatDistinct each -> each.getSeparator();
            default -> "";
        };
        return 2L * (text == null ? 1 : text.length());
    }
}
