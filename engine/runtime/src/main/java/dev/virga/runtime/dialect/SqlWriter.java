package dev.virga.runtime.dialect;

import static dev.virga.planner.plan.Expressions.and;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Aggregate;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.LeftJoin;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Plan.Slice;
import dev.virga.planner.plan.Plan.Union;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.plan.ValueType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a plan as one SELECT, with a subquery only where SQL needs one. */
public final class SqlWriter {
    /** Nearly every group of a star has one row, and array_agg(DISTINCT) would set up a sort for each. */
    private static final String DISTINCT_ELEMENTS =
            "CASE WHEN cardinality(@0) < 2 THEN @0 ELSE ARRAY(SELECT DISTINCT unnest(@0)) END";

    private final Set<Variable> used;
    private int aliases;

    /** A SELECT that still lacks its select list. Nothing can be joined to it once it has a {@code tail}. */
    private record Block(
            List<Sql> from,
            List<Sql> where,
            Map<Variable, Sql> columns,
            @Nullable Sql tail) {
        Block(Sql from, Map<Variable, Sql> columns) {
            this(List.of(from), List.of(), columns, null);
        }

        Sql select(List<Sql> items) {
            return Sql.of(
                    "SELECT @0@1@2@3",
                    Sql.join(", ", items),
                    Sql.clause("\nFROM ", ", ", from),
                    Sql.clause("\nWHERE ", " AND ", where),
                    tail == null ? Sql.of("") : tail);
        }
    }

    private SqlWriter(Set<Variable> used) {
        this.used = used;
    }

    public static Sql.Prepared write(Select select) {
        Set<Variable> used = Trees.used(select.plan());
        used.addAll(select.columns());
        SqlWriter writer = new SqlWriter(used);
        Block block = writer.block(select.plan(), Map.of());
        Sql.Prepared sql = Sql.prepare(
                block.select(Lists.map(select.columns(), writer.scalars(Map.of(), block.columns())::write)));
        return new Sql.Prepared(sql.text(), sql.parameters(), Estimates.needsHashJoins(select.plan()));
    }

    /** {@code outer} has the columns of the enclosing rows, for an EXISTS. */
    private Block block(Plan plan, Map<Variable, Sql> outer) {
        return switch (plan) {
            case Scan scan -> scan(scan);
            case Join join -> join(join, outer);
            case LeftJoin join -> leftJoin(join, outer);
            case Extend extend -> {
                Block input = block(extend.input(), outer);
                Map<Variable, Sql> defined =
                        Lists.mapValues(extend.definitions(), scalars(outer, input.columns())::write);
                yield new Block(input.from(), input.where(), both(input.columns(), defined), input.tail());
            }
            case Union union -> union(union, outer);
            case Group group -> group(group, outer);
            case Slice slice -> slice(slice, outer);
        };
    }

    private static Block scan(Scan scan) {
        Sql alias = Sql.of(("t" + scan.id()).replace('-', '_'));
        return new Block(
                Tables.from(scan.table(), alias),
                Lists.zip(scan.variables(), Lists.map(scan.table().columns(), column -> Tables.column(alias, column))));
    }

    private Block join(Join join, Map<Variable, Sql> outer) {
        List<Block> inputs = Lists.map(join.inputs(), input -> open(input, outer));
        Map<Variable, Sql> columns = new LinkedHashMap<>();
        inputs.forEach(input -> columns.putAll(input.columns()));
        List<Sql> conditions = Lists.map(join.conditions(), scalars(outer, columns)::write);
        return new Block(
                Lists.flatMap(inputs, Block::from),
                Lists.concat(Lists.flatMap(inputs, Block::where), conditions),
                columns,
                null);
    }

    private Block leftJoin(LeftJoin join, Map<Variable, Sql> outer) {
        Block left = open(join.left(), outer);
        Block right = nest(block(join.right(), outer));
        Map<Variable, Sql> columns = both(left.columns(), right.columns());
        Sql required = left.from().isEmpty() ? Sql.of("(SELECT) @0", alias()) : Sql.join(" CROSS JOIN ", left.from());
        Sql joined = Sql.of(
                "(@0\nLEFT JOIN @1 ON @2)",
                required,
                right.from().getFirst(),
                scalars(outer, columns).write(and(join.conditions())));
        return new Block(List.of(joined), left.where(), columns, null);
    }

    private Block union(Union union, Map<Variable, Sql> outer) {
        List<Sql> arms = Lists.map(union.arms(), arm -> {
            Block input = open(arm.input(), outer);
            return input.select(Lists.map(arm.values(), scalars(outer, input.columns())::write));
        });
        return subquery(Sql.join("\nUNION ALL\n", arms), union.variables());
    }

    private Block group(Group group, Map<Variable, Sql> outer) {
        Block input = open(group.input(), outer);
        Scalars scalars = scalars(outer, input.columns());
        // Distinct aggregates make the database sort, which is far cheaper by code point than by a language's rules.
        boolean sorts = group.aggregates().values().stream().anyMatch(Aggregate::distinct);
        List<Sql> items = Lists.concat(
                Lists.map(group.keys().values(), sorts ? scalars::ordered : scalars::write),
                Lists.map(group.aggregates().values(), aggregate -> aggregate(aggregate, scalars)));
        // By position: the database cannot see that two expressions with parameters are the same.
        String positions = IntStream.rangeClosed(1, group.keys().size())
                .mapToObj(Integer::toString)
                .collect(joining(", "));
        Sql select = Sql.of("@0\nGROUP BY " + (positions.isEmpty() ? "()" : positions), input.select(items));
        Block groups = subquery(
                select, Lists.concat(group.keys().keySet(), group.aggregates().keySet()));
        List<Sql> from = new ArrayList<>(groups.from());
        Map<Variable, Sql> columns = new LinkedHashMap<>(groups.columns());
        group.aggregates().forEach((variable, aggregate) -> {
            if (aggregate.kind().repeatsRow()) {
                Sql alias = alias();
                from.add(Sql.of(
                        aggregate.kind() == Aggregate.Kind.EACH
                                ? "CROSS JOIN unnest(@0) @1(v)"
                                : "LEFT JOIN unnest(@0) @1(v) ON true",
                        Sql.of(DISTINCT_ELEMENTS, requireNonNull(columns.get(variable))),
                        alias));
                columns.put(variable, Sql.of("@0.v", alias));
            }
        });
        columns.replaceAll((variable, column) -> variable.type() == ValueType.TEXT
                        && (sorts || group.aggregates().containsKey(variable))
                ? Sql.of("(@0 COLLATE \"default\")", column)
                : column);
        return new Block(
                from.size() == 1 ? from : List.of(Sql.of("(@0)", Sql.join("\n", from))), List.of(), columns, null);
    }

    private static Sql aggregate(Aggregate aggregate, Scalars scalars) {
        String call = switch (aggregate.kind()) {
            case COUNT -> "count(@0@1)";
            case SUM -> "COALESCE(sum(@0@1), 0)";
            case MIN -> "min(@0@1)";
            case MAX -> "max(@0@1)";
            case EACH, EACH_OR_NULL -> "array_remove(array_agg(@1), NULL)";
        };
        return Sql.of(call, Sql.of(aggregate.distinct() ? "DISTINCT " : ""), scalars.ordered(aggregate.argument()));
    }

    private Block slice(Slice slice, Map<Variable, Sql> outer) {
        Block input = open(slice.input(), outer);
        Scalars scalars = scalars(outer, input.columns());
        List<Sql> order = slice.order().stream()
                .filter(key -> !(key.value() instanceof Constant))
                .map(key -> Sql.of(
                        key.descending() ? "@0 DESC NULLS LAST" : "@0 NULLS FIRST", scalars.ordered(key.value())))
                .toList();
        String cut = (slice.limit() == Slice.ALL ? "" : "\nLIMIT " + slice.limit())
                + (slice.offset() == 0 ? "" : "\nOFFSET " + slice.offset());
        return new Block(
                input.from(),
                input.where(),
                input.columns(),
                Sql.of("@0" + cut, Sql.clause("\nORDER BY ", ", ", order)));
    }

    private Block open(Plan plan, Map<Variable, Sql> outer) {
        Block block = block(plan, outer);
        return block.tail() == null ? block : nest(block);
    }

    private Block nest(Block block) {
        Map<Variable, Sql> wanted = new LinkedHashMap<>(block.columns());
        wanted.keySet().retainAll(used);
        return subquery(block.select(List.copyOf(wanted.values())), List.copyOf(wanted.keySet()));
    }

    private Block subquery(Sql select, List<Variable> variables) {
        Sql alias = alias();
        List<Sql> names = IntStream.range(0, variables.size())
                .mapToObj(i -> Sql.of("c" + i))
                .toList();
        Sql from = Sql.of(names.isEmpty() ? "(@0) @1" : "(@0) @1(@2)", select, alias, Sql.join(", ", names));
        return new Block(from, Lists.zip(variables, Lists.map(names, name -> Sql.of("@0.@1", alias, name))));
    }

    private Scalars scalars(Map<Variable, Sql> outer, Map<Variable, Sql> own) {
        Map<Variable, Sql> columns = both(outer, own);
        return new Scalars(columns, plan -> block(plan, columns).select(List.of(Sql.of("1"))));
    }

    private Sql alias() {
        return Sql.of("q" + ++aliases);
    }

    private static Map<Variable, Sql> both(Map<Variable, Sql> first, Map<Variable, Sql> second) {
        Map<Variable, Sql> both = new LinkedHashMap<>(first);
        both.putAll(second);
        return both;
    }
}
