package dev.virga.runtime.dump;

import static java.util.Objects.requireNonNull;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Call;
import dev.virga.planner.plan.Expression.Exists;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * What a sweep takes from one file, when that is so simple that it needs no SQL.
 *
 * @param present the listing's columns that must not be NULL
 * @param key those that must equal the other side's
 * @param fetched the listing's column for each of the sweep's that comes from this side
 */
record Side(Table.File file, List<Integer> present, List<Integer> key, Map<Integer, Integer> fetched) {

    /** One side if the plan only picks columns of a file, and two if it joins two on equal columns. Otherwise none. */
    static List<Side> of(Select select) {
        if (!(select.plan() instanceof Extend top)) {
            return List.of();
        }
        List<Plan> inputs = new ArrayList<>(Join.of(top.input()).inputs());
        List<Expression> tests = new ArrayList<>();
        for (Expression test : Join.of(top.input()).conditions()) {
            Join part = test instanceof Exists(Plan plan) ? Join.of(plan) : new Join(List.of(), List.of(test));
            inputs.addAll(part.inputs());
            tests.addAll(part.conditions());
        }
        List<Scan> scans = Lists.only(inputs, Scan.class);
        List<Expression> values = Lists.map(select.columns(), column -> unresolved(top.inline(column)));
        List<List<Expression>> pairs = operands(tests, Operator.EQUAL);
        List<List<Expression>> present = operands(tests, Operator.NOT_NULL);
        boolean simple = scans.size() == inputs.size()
                && scans.size() == (pairs.isEmpty() ? 1 : 2)
                && scans.stream().allMatch(scan -> scan.table().file().isPresent())
                && pairs.size() + present.size() == tests.size()
                && pairs.stream().allMatch(pair -> joins(pair, scans.getFirst()))
                && values.stream().allMatch(Variable.class::isInstance);
        return simple ? Lists.map(scans, scan -> of(scan, pairs, present, values)) : List.of();
    }

    private static Side of(
            Scan scan, List<List<Expression>> pairs, List<List<Expression>> present, List<Expression> values) {
        List<Expression> columns = List.copyOf(scan.variables());
        Function<List<List<Expression>>, List<Integer>> own = operands -> operands.stream()
                .flatMap(List::stream)
                .map(columns::indexOf)
                .filter(column -> column >= 0)
                .toList();
        Map<Integer, Integer> fetched = new LinkedHashMap<>();
        IntStream.range(0, values.size())
                .filter(i -> columns.contains(values.get(i)))
                .forEach(i -> fetched.put(i, columns.indexOf(values.get(i))));
        return new Side(
                scan.table().file().orElseThrow(), own.apply(Lists.concat(present, pairs)), own.apply(pairs), fetched);
    }

    /** The base IRI of each column that is to be resolved against one. The sides give such a column as it stands. */
    static Map<Integer, String> bases(Select select) {
        Map<Integer, String> bases = new HashMap<>();
        for (int i = 0; i < select.columns().size(); i++) {
            Expression value = ((Extend) select.plan()).inline(select.columns().get(i));
            if (!unresolved(value).equals(value)) {
                bases.put(
                        i,
                        requireNonNull(
                                Expressions.constantText(Trees.operands(value).getFirst())));
            }
        }
        return bases;
    }

    private static Expression unresolved(Expression value) {
        return value instanceof Call call && call.operator() == Operator.RESOLVE
                ? Expressions.bare(call.arguments().getLast())
                : value;
    }

    /** Of the tests with this operator that are on columns. */
    private static List<List<Expression>> operands(List<Expression> tests, Operator operator) {
        return Lists.only(tests, Call.class).stream()
                .filter(test -> test.operator() == operator)
                .map(Call::arguments)
                .filter(operands -> operands.stream().allMatch(Variable.class::isInstance))
                .toList();
    }

    private static boolean joins(List<Expression> pair, Scan first) {
        return pair.getFirst().type() == pair.getLast().type()
                && first.variables().stream().filter(pair::contains).count() == 1
                && !pair.getFirst().equals(pair.getLast());
    }

    boolean admits(byte[][] record) {
        for (int column : present) {
            if (record[column] == null) {
                return false;
            }
        }
        return true;
    }
}
