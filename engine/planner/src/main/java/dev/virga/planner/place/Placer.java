package dev.virga.planner.place;

import static java.util.Objects.requireNonNull;

import dev.virga.model.Budget;
import dev.virga.planner.compile.Mapping;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan.Slice;
import dev.virga.planner.stage.Tabulation;
import dev.virga.planner.unfold.Branch;
import dev.virga.planner.unfold.Graphs;
import dev.virga.planner.unfold.Grouping;
import dev.virga.planner.unfold.Joins;
import dev.virga.planner.unfold.NotInSql;
import dev.virga.planner.unfold.Sorting;
import dev.virga.planner.unfold.Translator;
import dev.virga.planner.unfold.Unions;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.Op2;
import org.apache.jena.sparql.algebra.op.OpAssign;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpDistinct;
import org.apache.jena.sparql.algebra.op.OpExtendAssign;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.algebra.op.OpOrder;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpReduced;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpSlice;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprVar;

/**
 * Walks Jena's algebra from the leaves up. An operator whose inputs are SQL, and which has an exact SQL form, joins them in
 * one {@link OpSql}. Any other stays Jena's, over its placed inputs.
 */
final class Placer {
    /** A LIMIT over more branches than this reads them one by one, and stops early. */
    private static final int MOST_BRANCHES_SLICED = 24;

    private final Mapping mapping;
    private final Dataset dataset;
    private final Graphs graphs;
    private final Placement placement;
    private final Conjunctions conjunctions;
    private final Unions unions;
    private final Joins joins;
    private final IdentityHashMap<Op, Op> subpatterns = new IdentityHashMap<>();

    Placer(Mapping mapping, Dataset dataset, Graphs graphs, Placement placement) {
        this.mapping = mapping;
        this.dataset = dataset;
        this.graphs = graphs;
        this.placement = placement;
        this.conjunctions = new Conjunctions(placement);
        this.unions = new Unions(placement.numbers());
        this.joins = new Joins(placement.numbers());
    }

    Op place(Op op) {
        Budget.planned(1);
        return switch (op) {
            case OpBGP triples -> conjunctions.join(conjuncts(op));
            case OpJoin join -> conjunctions.join(conjuncts(op));
            case OpSequence steps -> conjunctions.join(conjuncts(op));
            case OpPath path -> path(path);
            case OpTable table ->
                placement.sqlOr(
                        table, () -> unions.values(Iter.toList(table.getTable().rows())));
            case OpGraph graph -> graph(graph);
            case OpUnion union -> binary(union, Lists::concat);
            case OpLeftJoin optional ->
                binary(
                        optional,
                        (left, right) -> unions.distribute(
                                left,
                                right,
                                one -> Lists.map(
                                        one.byBinding(right),
                                        part -> joins.optional(
                                                part,
                                                right,
                                                match -> over(match).test(Scopes.conditions(optional))))));
            case OpMinus minus ->
                binary(minus, (left, right) -> unions.distribute(left, right, one -> joins.minus(one, right)));
            case OpFilter filter -> filter(filter);
            case OpExtendAssign bind -> unary(bind, input -> bind(input, bind.getVarExprList()));
            case OpProject project ->
                unary(project, input -> Lists.map(input, one -> one.keep(project.getVars()::contains)));
            case OpGroup group ->
                merged(
                        group,
                        all -> new Grouping(placement.numbers())
                                .group(all, over(all), group.getGroupVars(), group.getAggregators()));
            case OpOrder order -> merged(order, all -> Sorting.sort(all, over(all), order.getConditions()));
            case OpDistinct distinct -> distinct(distinct);
            case OpReduced reduced -> place(reduced.getSubOp());
            case OpSlice slice -> unary(slice, input -> slice(input, slice));
            default -> op;
        };
    }

    private List<Op> conjuncts(Op op) {
        return switch (op) {
            case OpBGP triples ->
                Lists.map(
                        triples.getPattern().getList(),
                        triple -> conjunctions.triple(placement.rulesFor(mapping, triple), triple, graphs));
            case OpJoin join -> Lists.concat(conjuncts(join.getLeft()), conjuncts(join.getRight()));
            case OpSequence steps -> Lists.flatMap(steps.getElements(), this::conjuncts);
            default -> List.of(place(op));
        };
    }

    private Op path(OpPath op) {
        TriplePath path = op.getTriplePath();
        if (Paths.isFixed(path.getPath())) {
            return place(
                    new Paths(placement::hiddenVariable).expand(path.getSubject(), path.getPath(), path.getObject()));
        }
        placement.explain(op, "a closure is followed step by step, with a lookup for each");
        return op;
    }

    private Op graph(OpGraph op) {
        if (!Scopes.isPerTriple(op.getSubOp())) {
            placement.explain(op, "its pattern is evaluated graph by graph, with a lookup for each triple");
            return op;
        }
        // The pattern must not see the graph's variable, so it is bound afterwards.
        Node name = op.getNode().isVariable() ? placement.hiddenVariable() : op.getNode();
        Op inside = new Placer(mapping, dataset, dataset.named(name), placement).place(op.getSubOp());
        return name.isVariable()
                ? place(OpAssign.create(inside, new VarExprList(Var.alloc(op.getNode()), new ExprVar(name))))
                : inside;
    }

    /** Each conjunct that has an exact SQL form goes to the database, even if others do not. */
    private Op filter(OpFilter op) {
        Op input = place(op.getSubOp());
        ExprList inJena = new ExprList();
        for (Expr test : ExprList.splitConjunction(op.getExprs())) {
            Op before = input;
            Op after = placement.sqlOr(
                    op,
                    () -> unions.distribute(
                            Placement.branches(before),
                            List.of(),
                            one -> one.where(over(one).test(test))));
            if (after instanceof OpSql) {
                input = after;
            } else {
                inJena.add(test);
            }
        }
        return inJena.isEmpty() ? input : OpFilter.filterDirect(inJena, input);
    }

    private List<Branch> bind(List<Branch> input, VarExprList bindings) {
        List<Branch> bound = input;
        for (Var variable : bindings.getVars()) {
            bound = Lists.flatMap(bound, one -> one.assign(variable, over(one).value(bindings.getExpr(variable))));
        }
        return bound;
    }

    /** SQL's DISTINCT loses the order, so the sort moves above it, which it can if it uses only what is kept. */
    private Op distinct(OpDistinct op) {
        Op below = op.getSubOp() instanceof OpProject project ? project.getSubOp() : op.getSubOp();
        if (!(below instanceof OpOrder order)) {
            return unary(
                    op,
                    input -> input.isEmpty()
                            ? input
                            : List.of(unions.distinct(Lists.map(input, one -> one.keep(Scopes::isNamed)))));
        }
        Op unsorted = op.getSubOp() instanceof OpProject project ? project.copy(order.getSubOp()) : order.getSubOp();
        List<Expr> keys = Lists.map(order.getConditions(), SortCondition::getExpression);
        if (Scopes.hasNoPattern(keys)
                && OpVars.visibleVars(unsorted).containsAll(new ExprList(keys).getVarsMentioned())) {
            return place(order.copy(op.copy(unsorted)));
        }
        placement.explain(op, "it must keep an order by values that it does not return");
        return op.copy(place(op.getSubOp()));
    }

    private List<Branch> slice(List<Branch> input, OpSlice op) {
        if (input.size() > MOST_BRANCHES_SLICED) {
            throw new NotInSql("it reads its many statements one by one, and stops early");
        }
        if (input.stream().anyMatch(branch -> Tabulation.callsFunction(branch.plan()))) {
            throw new NotInSql("it calls a function on rows as they come, and stops early");
        }
        return List.of(Sorting.slice(
                unions.merge(input), Math.max(0, op.getStart()), op.getLength() < 0 ? Slice.ALL : op.getLength()));
    }

    private Translator over(Branch branch) {
        return new Translator(branch, this::exists);
    }

    private Expression exists(Branch outer, Op pattern) {
        List<Expr> tests =
                pattern instanceof OpFilter filter ? filter.getExprs().getList() : List.of();
        Op inner = pattern instanceof OpFilter filter ? filter.getSubOp() : pattern;
        if (!Scopes.isPositive(inner)) {
            throw new NotInSql("the pattern of its EXISTS depends on the outer solution in more than a join");
        }
        // Placed once for all the outer branches.
        if (!subpatterns.containsKey(inner)) {
            subpatterns.put(inner, place(inner));
        }
        return Joins.exists(
                outer,
                Placement.branches(requireNonNull(subpatterns.get(inner))),
                match -> over(match).test(tests));
    }

    private Op merged(Op1 op, UnaryOperator<Branch> inSql) {
        return unary(op, input -> List.of(inSql.apply(unions.merge(input))));
    }

    private Op unary(Op1 op, UnaryOperator<List<Branch>> inSql) {
        Op input = place(op.getSubOp());
        return placement.sqlOr(op.copy(input), () -> inSql.apply(Placement.branches(input)));
    }

    private Op binary(Op2 op, BiFunction<List<Branch>, List<Branch>, List<Branch>> inSql) {
        Op left = place(op.getLeft());
        Op right = place(op.getRight());
        return placement.sqlOr(
                op.copy(left, right), () -> inSql.apply(Placement.branches(left), Placement.branches(right)));
    }
}
