package dev.virga.planner.unfold;

import static dev.virga.planner.plan.Expressions.FALSE;

import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expression.Exists;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Aggregate;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Plan.Union;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.term.Choice;
import dev.virga.planner.term.Layout;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;

/** Puts branches under one plan, for the operators that must see all of their rows at once. */
public final class Unions {
    /** Databases plan a union recursively, and run out of stack on a very long one. */
    private static final int MOST_ARMS = 500;

    private static final int MOST_COLUMNS = 500;

    /** Up to this many rows of VALUES are branches of their own, each with its constants in its conditions. */
    private static final int MOST_CONSTANT_BRANCHES = 12;

    /** Counted before scans are merged. A database plans this many in no time. */
    private static final int FEW_SCANS = 200;

    private final Numbers numbers;

    public Unions(Numbers numbers) {
        this.numbers = numbers;
    }

    public Branch merge(List<Branch> branches) {
        if (branches.size() < 2) {
            return branches.isEmpty() ? new Branch(new Join(List.of(), List.of(FALSE)), Map.of()) : branches.getFirst();
        }
        if (branches.size() > MOST_ARMS) {
            throw new NotInSql("a union of " + branches.size() + " branches is too long for one statement");
        }
        Layout layout = new Layout(numbers.next(), branches.size());
        Map<Var, Choice> values = lay(branches, layout);
        List<Union.Arm> arms = IntStream.range(0, branches.size())
                .mapToObj(i -> new Union.Arm(branches.get(i).plan(), layout.values(i)))
                .toList();
        return new Branch(new Union(layout.columns(), arms), values);
    }

    /**
     * Applies an operator to each branch, which keeps each one's structure. That repeats what the operator brings, such as the
     * right side of an OPTIONAL, so where the statement would grow too much the branches are merged first.
     */
    public List<Branch> distribute(List<Branch> input, List<Branch> brought, Function<Branch, List<Branch>> operator) {
        List<Branch> apart = Lists.flatMap(input, operator);
        return input.size() < 2 || isModest(apart, Lists.concat(input, brought)) ? apart : operator.apply(merge(input));
    }

    static boolean isModest(List<Branch> result, List<Branch> inputs) {
        int scans = scans(result);
        return scans <= FEW_SCANS || scans <= scans(inputs) * 3 / 2;
    }

    private static int scans(List<Branch> branches) {
        return branches.stream()
                .mapToInt(branch -> Trees.scans(branch.plan(), List.of()).size())
                .sum();
    }

    public Branch distinct(List<Branch> branches) {
        Branch groups = group(merge(branches), Map.of());
        return groups.plan() instanceof Group(Plan input, var keys, var aggregates) && keys.isEmpty()
                ? new Branch(new Join(List.of(), List.of(new Exists(input))), groups.values())
                : groups;
    }

    /** Groups by all of the branch's variables. */
    Branch group(Branch branch, Map<Variable, Aggregate> aggregates) {
        Layout layout = new Layout(numbers.next(), 1);
        Map<Var, Choice> values = lay(List.of(branch), layout);
        return new Branch(new Group(branch.plan(), Lists.zip(layout.columns(), layout.values(0)), aggregates), values);
    }

    public List<Branch> values(List<Binding> rows) {
        List<Branch> branches = Lists.map(rows, Unions::constants);
        if (branches.size() <= MOST_CONSTANT_BRANCHES) {
            return branches;
        }
        int id = numbers.next();
        Layout layout = new Layout(id, rows.size());
        Map<Var, Choice> values = lay(branches, layout);
        if (layout.columns().isEmpty()) {
            return branches;
        }
        if (layout.columns().size() > MOST_COLUMNS) {
            throw new NotInSql("its terms take too many forms");
        }
        List<List<Constant>> cells = IntStream.range(0, rows.size())
                .mapToObj(i -> Lists.map(layout.values(i), Constant.class::cast))
                .toList();
        List<Table.Column> columns =
                Lists.map(layout.columns(), column -> new Table.Column(column.name(), column.type(), "", true));
        return List.of(new Branch(
                new Scan(id, new Table("values", new Table.Inline(cells), columns, List.of()), null), values));
    }

    private static Branch constants(Binding row) {
        Map<Var, Choice> values = new LinkedHashMap<>();
        row.forEach((variable, node) -> values.put(variable, Translator.constant(node)));
        return new Branch(Branch.UNIT.plan(), values);
    }

    private static Map<Var, Choice> lay(List<Branch> branches, Layout layout) {
        Map<Var, Choice> values = new LinkedHashMap<>();
        branches.stream()
                .flatMap(branch -> branch.values().keySet().stream())
                .distinct()
                .forEach(variable ->
                        values.put(variable, layout.add(Lists.map(branches, branch -> branch.value(variable)))));
        return values;
    }
}
