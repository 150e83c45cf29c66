package dev.virga.planner.place;

import dev.virga.planner.compile.QuadRule;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.unfold.Branch;
import dev.virga.planner.unfold.Graphs;
import dev.virga.planner.unfold.Joins;
import dev.virga.planner.unfold.Patterns;
import dev.virga.planner.unfold.Unions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.op.OpDistinct;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;

/** Places triple patterns, and joins of any placed parts. */
final class Conjunctions {
    private final Placement placement;
    private final Unions unions;
    private final Joins joins;

    Conjunctions(Placement placement) {
        this.placement = placement;
        this.unions = new Unions(placement.numbers());
        this.joins = new Joins(placement.numbers());
    }

    /** The graph is a set, so a pattern has each solution once, however many rules and rows give it. */
    Op triple(List<QuadRule> rules, Triple triple, Graphs graphs) {
        List<Op> sets = Lists.map(new Patterns(placement.numbers()).unfold(rules, triple, graphs), this::distinct);
        Op inSql = placement.sql(Lists.flatMap(Lists.only(sets, OpSql.class), OpSql::branches));
        return sets.stream().filter(set -> !(set instanceof OpSql)).reduce(inSql, OpUnion::create);
    }

    private Op distinct(List<Branch> overlapping) {
        OpSql bag = placement.sql(overlapping);
        VarExprList keys = new VarExprList();
        bag.variables().forEach(keys::add);
        // Jena's DISTINCT would drop the hidden variables, which later joins need.
        Op inJena = bag.variables().stream().allMatch(Scopes::isNamed)
                ? OpDistinct.create(bag)
                : OpGroup.create(bag, keys, List.of());
        return placement.sqlOr(inJena, () -> List.of(unions.distinct(overlapping)));
    }

    /** Joins as much as it can in SQL, and the rest in Jena. */
    Op join(List<Op> placed) {
        List<Op> waiting = new ArrayList<>(placed);
        // The part with the fewest branches prunes the most.
        waiting.sort(Comparator.comparingInt(
                part -> part instanceof OpSql sql ? sql.branches().size() : Integer.MAX_VALUE));
        List<Op> islands = new ArrayList<>();
        while (!waiting.isEmpty()) {
            islands.add(grow(waiting.removeFirst(), waiting));
        }
        Op joined = islands.isEmpty() ? placement.sql(List.of(Branch.UNIT)) : islands.removeFirst();
        while (!islands.isEmpty()) {
            Op next = islands.remove(Math.max(0, indexOfConnected(joined, islands, 0)));
            joined = join(joined, next);
        }
        return joined;
    }

    /** Takes from {@code waiting} whatever shares a variable with the island and joins it in SQL. */
    private Op grow(Op seed, List<Op> waiting) {
        Op island = seed;
        int next = island instanceof OpSql ? indexOfConnected(island, waiting, 0) : -1;
        while (next >= 0) {
            Op larger = waiting.get(next) instanceof OpSql other ? join(island, other) : null;
            if (larger instanceof OpSql) {
                island = larger;
                waiting.remove(next);
                next = -1;
            }
            next = indexOfConnected(island, waiting, next + 1);
        }
        return island;
    }

    private Op join(Op left, Op right) {
        // A closure with no fixed end is followed from each solution, rather than from every node of the graph.
        if (right instanceof OpPath path
                && path.getTriplePath().getSubject().isVariable()
                && path.getTriplePath().getObject().isVariable()
                && !Paths.mayBeEmpty(path.getTriplePath().getPath())) {
            return OpSequence.create(left, right);
        }
        return placement.sqlOr(
                OpJoin.create(left, right), () -> joins.join(Placement.branches(left), Placement.branches(right)));
    }

    private static int indexOfConnected(Op part, List<Op> others, int from) {
        Set<Var> variables = OpVars.visibleVars(part);
        return IntStream.range(from, others.size())
                .filter(i -> !Collections.disjoint(variables, OpVars.visibleVars(others.get(i))))
                .findFirst()
                .orElse(-1);
    }
}
