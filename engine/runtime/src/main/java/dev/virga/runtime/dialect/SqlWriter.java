package dev.virga.runtime.dialect;

import static dev.virga.planner.plan.Expressions.and;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.virga.planner.plan.Expression;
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
import dev.virga.runtime.dialect.Dialect.Trait;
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

    private final Dialect dialect;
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

    private SqlWriter(Dialect dialect, Set<Variable> used) {
        this.dialect = dialect;
        this.used = used;
    }

    public static Sql.Prepared write(Select select, Dialect dialect) {
        Set<Variable> used = Trees.used(select.plan());
        used.addAll(select.columns());
        SqlWriter writer = new SqlWriter(dialect, used);
        Block block = writer.block(select.plan(), Map.of());
        Scalars scalars = writer.scalars(Map.of(), block.columns());
        Sql.Prepared sql = Sql.prepare(writer.select(block, Lists.map(select.columns(), scalars::fetched)));
        return new Sql.Prepared(
                sql.text(),
                sql.parameters(),
                dialect.has(Trait.NESTS_LOOPS) && Estimates.needsHashJoins(select.plan()));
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

    private Block scan(Scan scan) {
        Sql alias = Sql.of(("t" + scan.id()).replace('-', '_'));
        return new Block(
                dialect.table().apply(scan.table(), alias),
                Lists.zip(
                        scan.variables(),
                        Lists.map(
                                scan.table().columns(),
                                column -> dialect.column().write(alias, scan.table(), column))));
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
        boolean lateral = !dialect.has(Trait.ANY_OUTER_JOIN) && hasCorrelation(join);
        Block right = nest(
                lateral
                        ? block(new Join(List.of(join.right()), join.conditions()), both(outer, left.columns()))
                        : block(join.right(), outer));
        Map<Variable, Sql> columns = both(left.columns(), right.columns());
        Sql required = left.from().isEmpty()
                ? Sql.of(dialect.has(Trait.EMPTY_SELECT) ? "(SELECT) @0" : "(SELECT 1) @0", alias())
                : Sql.join(" CROSS JOIN ", left.from());
        Sql joined = Sql.of(
                lateral ? "(@0\nLEFT JOIN LATERAL @1 ON @2)" : "(@0\nLEFT JOIN @1 ON @2)",
                required,
                right.from().getFirst(),
                scalars(outer, columns).write(and(lateral ? List.of() : join.conditions())));
        return new Block(List.of(joined), left.where(), columns, null);
    }

    /** Whether the ON clause could use an enclosing row, or hold a subquery: its own, or one that defines a left column. */
    private static boolean hasCorrelation(LeftJoin join) {
        List<Expression> values = new ArrayList<>(join.conditions());
        Trees.walk(
                join.left(),
                node -> values.addAll(node instanceof Extend ? Trees.expressions(node) : List.of()),
                value -> {});
        return !Trees.free(join).isEmpty()
                || values.stream().anyMatch(value -> !Trees.subqueries(value).isEmpty());
    }

    private Block union(Union union, Map<Variable, Sql> outer) {
        List<Sql> arms = Lists.map(union.arms(), arm -> {
            Block input = open(arm.input(), outer);
            return select(input, Lists.map(arm.values(), scalars(outer, input.columns())::write));
        });
        return subquery(Sql.join("\nUNION ALL\n", arms), union.variables());
    }

    private Block group(Group group, Map<Variable, Sql> outer) {
        Block input = open(group.input(), outer);
        Scalars scalars = scalars(outer, input.columns());
        boolean collates = dialect.has(Trait.COLLATIONS);
        // Distinct aggregates make the database sort, which is far cheaper by code point than by a language's rules.
        boolean sorts = collates && group.aggregates().values().stream().anyMatch(Aggregate::distinct);
        List<Sql> keys = Lists.map(group.keys().values(), sorts ? scalars::ordered : scalars::write);
        Map<Variable, Aggregate> computed = new LinkedHashMap<>(group.aggregates());
        computed.values().removeIf(aggregate -> aggregate.kind().repeatsRow() && !dialect.has(Trait.ARRAYS));
        List<Sql> items = Lists.concat(keys, Lists.map(computed.values(), scalars::aggregate));
        // By position: the database cannot see that two expressions with parameters are the same.
        String positions = IntStream.rangeClosed(1, keys.size())
                .mapToObj(Integer::toString)
                .collect(joining(", "));
        Sql select = Sql.of("@0\nGROUP BY " + (positions.isEmpty() ? "()" : positions), select(input, items));
        Block groups = subquery(select, Lists.concat(group.keys().keySet(), computed.keySet()));
        List<Sql> from = new ArrayList<>(groups.from());
        Map<Variable, Sql> columns = new LinkedHashMap<>(groups.columns());
        group.aggregates().forEach((variable, aggregate) -> {
            if (aggregate.kind().repeatsRow()) {
                Sql alias = alias();
                boolean required = aggregate.kind() == Aggregate.Kind.EACH;
                from.add(
                        dialect.has(Trait.ARRAYS)
                                ? Sql.of(
                                        required ? "CROSS JOIN unnest(@0) @1(v)" : "LEFT JOIN unnest(@0) @1(v) ON true",
                                        Sql.of(DISTINCT_ELEMENTS, requireNonNull(columns.get(variable))),
                                        alias)
                                : Sql.of(
                                        required ? "JOIN @0" : "LEFT JOIN @0",
                                        valuesOfGroups(
                                                input, keys, scalars.write(aggregate.argument()), groups, alias)));
                columns.put(variable, Sql.of("@0.v", alias));
            }
        });
        columns.replaceAll((variable, column) -> collates
                        && variable.type() == ValueType.TEXT
                        && (sorts || group.aggregates().containsKey(variable))
                ? Sql.of("(@0 COLLATE \"default\")", column)
                : column);
        return new Block(
                from.size() == 1 ? from : List.of(Sql.of("(@0)", Sql.join("\n", from))), List.of(), columns, null);
    }

    /** The distinct values {@code v} of each group, from a second pass over the input, and the ON clause that finds them. */
    private static Sql valuesOfGroups(Block input, List<Sql> keys, Sql value, Block groups, Sql alias) {
        List<Sql> ofGroup = List.copyOf(groups.columns().values());
        List<Sql> items = new ArrayList<>(List.of(Sql.of("DISTINCT @0 AS v", value)));
        List<Sql> same = new ArrayList<>(List.of(Sql.of("@0.v IS NOT NULL", alias)));
        for (int i = 0; i < keys.size(); i++) {
            items.add(Sql.of("@0 AS k" + i, keys.get(i)));
            same.add(Sql.of("@0.k" + i + " IS NOT DISTINCT FROM @1", alias, ofGroup.get(i)));
        }
        return Sql.of("(@0) @1 ON @2", input.select(items), alias, Sql.join(" AND ", same));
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
        return subquery(select(block, List.copyOf(wanted.values())), List.copyOf(wanted.keySet()));
    }

    private Sql select(Block block, List<Sql> items) {
        return block.select(items.isEmpty() && !dialect.has(Trait.EMPTY_SELECT) ? List.of(Sql.of("1")) : items);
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
        return new Scalars(dialect, columns, plan -> block(plan, columns).select(List.of(Sql.of("1"))));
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
