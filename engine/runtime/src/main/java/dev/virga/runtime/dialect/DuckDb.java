package dev.virga.runtime.dialect;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.virga.model.Iris;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Call;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Membership;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Plan.Aggregate;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.plan.ValueType;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;

/**
 * The mediator's renderings. Every value but a boolean is its lexical form, as text, so that DuckDB's narrower types lose
 * nothing and respell nothing. What needs the value itself casts where that is exact, and otherwise calls a {@link JavaFunction}.
 */
public final class DuckDb {
    public static final Dialect DIALECT = new Dialect(
            DuckDb::from,
            DuckDb::column,
            DuckDb::constant,
            DuckDb::lexical,
            DuckDb::lexical,
            DuckDb::ordered,
            DuckDb::call,
            DuckDb::aggregate,
            Set.of());

    private static final Sql ABSOLUTE = new Sql.Raw("'" + Iris.ABSOLUTE + "'");
    private static final Sql VALID = new Sql.Raw("'" + Iris.VALID + "'");
    private static final Sql NUMERAL = Sql.literal(Forms.NUMERAL);

    /** So that all the cached plans that use a function's table share one copy of its text. */
    private static final Cache<Table, Sql> LISTS =
            Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

    private DuckDb() {}

    /** Columns go by position, since DuckDB ignores the case of names. A file's last column is the row's ordinal. */
    public static String columnName(int position) {
        return "c" + position;
    }

    /** What a statement calls a file. Whoever runs the statement says which version that stands for. */
    public static String fileName(String source) {
        return "\"file " + source.replaceAll("[\\^A-Z]", "^$0").replace("\"", "\"\"") + '"';
    }

    private static Sql from(Table table, Sql alias) {
        return switch (table.origin()) {
            case Table.File(String source) -> Sql.of("@0 @1", new Sql.Raw(fileName(source)), alias);
            case Table.Numbered(Table file) -> from(file, alias);
            case Table.Held(String name) -> Sql.of("@0 @1", Sql.name(name), alias);
            case Table.View view -> throw new IllegalArgumentException("staging makes every view");
            case Table.Pending pending -> throw new IllegalArgumentException("staging fills every table");
            case Table.Inline inline -> Sql.of("(SELECT @0) @1", LISTS.get(table, key -> lists(table, inline)), alias);
            case Table.Stored stored -> throw new IllegalArgumentException("staging copies a database's rows");
            case Table.Derived derived -> throw new IllegalArgumentException("staging copies a database's rows");
        };
    }

    private static Sql lists(Table table, Table.Inline inline) {
        return Sql.join(
                ", ",
                IntStream.range(0, table.columns().size())
                        .mapToObj(i -> Sql.of(
                                "unnest(from_json(@0::text, '[\"text\"]')) AS " + columnName(i),
                                new Sql.Parameter(inline.rows().stream()
                                        .map(row -> json(row.get(i)))
                                        .collect(joining(",", "[", "]")))))
                        .toList());
    }

    private static String json(Constant value) {
        return value.lexical() == null
                ? "null"
                : '"'
                        + String.valueOf(
                                JsonStringEncoder.getInstance().quoteAsString(form(value.type(), value.lexical())))
                        + '"';
    }

    private static Sql column(Sql alias, Table table, Table.Column column) {
        String name = "@0." + columnName(table.columns().indexOf(column));
        return Sql.of(column.type() == ValueType.BOOLEAN ? "(" + name + " = 'true')" : name, alias);
    }

    private static Sql constant(Constant constant) {
        String lexical = constant.lexical();
        if (constant.type() == ValueType.BOOLEAN) {
            return new Sql.Raw((lexical == null ? "NULL" : lexical) + "::bool");
        }
        return Sql.of(
                "@0::text", lexical == null ? new Sql.Raw("NULL") : new Sql.Parameter(form(constant.type(), lexical)));
    }

    /** A query may spell a double in any way. */
    private static String form(ValueType type, String lexical) {
        return type == ValueType.DOUBLE ? Lexical.scientific(lexical) : lexical;
    }

    private static Sql lexical(ValueType type, Sql value) {
        return type == ValueType.BOOLEAN ? Sql.of("@0::text", value) : value;
    }

    private static Sql ordered(ValueType type, Sql value) {
        return switch (type) {
            case INTEGER -> Sql.of("TRY_CAST(@0 AS bignum)", value);
            case DOUBLE -> Sql.of("TRY_CAST(@0 AS double)", value);
            case DECIMAL -> JavaFunction.NUMBER_ORDER.of(value);
            case DATE, TIMESTAMP, INSTANT -> JavaFunction.TIME_ORDER.of(value);
            case TEXT, BOOLEAN, TIME, BINARY, UUID, ZONED_TIME, LOOSE_TEXT, OTHER -> value;
        };
    }

    private static Sql call(Call call, Scalars in) {
        Expression first = call.arguments().getFirst();
        Expression last = call.arguments().getLast();
        return switch (call.operator()) {
            case AND, EITHER, NOT, NOT_NULL, IS_TRUE, WHEN -> in.standard(call);
            case OR -> membership(call, in).orElseGet(() -> in.standard(call));
            case EQUAL ->
                isSpeltAlike(first.type(), last.type())
                                && !(isCallOf(Operator.TO_NUMBER, first) && last instanceof Constant)
                        ? in.of("(@0 = @1)", first, last)
                        : compare("(@0 = @1)", first, last, in);
            case LESS -> compare("(@0 < @1)", first, last, in);
            case LESS_OR_EQUAL -> compare("(@0 <= @1)", first, last, in);
            case IS_FINITE -> in.of("(@0 NOT IN ('NaN', 'INF', '-INF', 'infinity', '-infinity'))", first);
            case IS_IRI -> Sql.of("regexp_matches(@0, @1)", in.write(first), VALID);
            case CONTAINS -> in.of("contains(@0, @1)", first, last);
            case LIKE -> in.of("(@0 LIKE @1 ESCAPE '\\')", first, last);
            case ILIKE -> in.of("(@0 ILIKE @1 ESCAPE '\\')", first, last);
            case STARTS_WITH -> in.of("starts_with(@0, @1)", first, last);
            case ENDS_WITH -> in.of("ends_with(@0, @1)", first, last);
            case LENGTH -> in.of("length(@0)::text", first);
            case ENCODE -> encode(first.type(), in.lexical(first));
            case RESOLVE ->
                Sql.of(
                        "CASE WHEN regexp_matches(@1, @2) THEN @1 ELSE @0 || @1 END",
                        in.write(first),
                        in.write(last),
                        ABSOLUTE);
            case TO_DOUBLE -> JavaFunction.TO_DOUBLE.of(in.write(first));
            case TO_NUMBER -> JavaFunction.TO_NUMBER.of(in.write(first));
            case ADD -> JavaFunction.ADD.of(in.write(first), in.write(last));
            case SUBTRACT -> JavaFunction.SUBTRACT.of(in.write(first), in.write(last));
            case MULTIPLY -> JavaFunction.MULTIPLY.of(in.write(first), in.write(last));
        };
    }

    /** Whether equal values of two types always have one lexical form. */
    private static boolean isSpeltAlike(ValueType left, ValueType right) {
        return switch (left) {
            case DOUBLE -> false;
            case INTEGER, DECIMAL -> right != ValueType.DOUBLE;
            case DATE, TIMESTAMP, INSTANT -> right == left;
            case TEXT, BOOLEAN, TIME, BINARY, UUID, ZONED_TIME, LOOSE_TEXT, OTHER -> true;
        };
    }

    /** Numbers of two types meet in the wider one. */
    private static Sql compare(String pattern, Expression left, Expression right, Scalars in) {
        ValueType common =
                left.type() == ValueType.INTEGER || right.type() == ValueType.DOUBLE ? right.type() : left.type();
        Sql exact = Sql.of(
                pattern, ordered(common, in.write(unconverted(left))), ordered(common, in.write(unconverted(right))));
        if (common != ValueType.DECIMAL || !(left instanceof Constant || right instanceof Constant)) {
            return exact;
        }
        // Rounding keeps the order, so a filter calls Java only for the few rows that round to its constant.
        Sql first = rounded(left, in);
        Sql second = rounded(right, in);
        return Sql.of("CASE WHEN @0 <> @1 THEN @2 ELSE @3 END", first, second, Sql.of(pattern, first, second), exact);
    }

    private static Sql rounded(Expression number, Scalars in) {
        return isCallOf(Operator.TO_NUMBER, number)
                ? Sql.of(
                        "CASE WHEN regexp_matches(@0, @1) AND strlen(@0) < 100 THEN TRY_CAST(@0 AS double) END",
                        in.write(Trees.operands(number).getFirst()),
                        NUMERAL)
                : ordered(ValueType.DOUBLE, in.write(number));
    }

    /** A cast reads an integer or a decimal as a double directly. */
    private static Expression unconverted(Expression value) {
        return isCallOf(Operator.TO_DOUBLE, value) ? Trees.operands(value).getFirst() : value;
    }

    private static boolean isCallOf(Operator operator, Expression value) {
        return value instanceof Call call && call.operator() == operator;
    }

    private static Optional<Sql> membership(Call alternatives, Scalars in) {
        return Membership.of(alternatives)
                .filter(test -> test.value().type() != ValueType.DOUBLE)
                .map(test -> Sql.of(
                        "(@0 IN (@1))",
                        in.lexical(test.value()),
                        Sql.join(", ", Lists.map(test.forms(), form -> Sql.of("@0::text", new Sql.Parameter(form))))));
    }

    private static Sql encode(ValueType type, Sql lexical) {
        return switch (type) {
            case INTEGER, DECIMAL, DOUBLE, BOOLEAN, DATE, BINARY, UUID -> lexical;
            case TIME, TIMESTAMP, INSTANT, ZONED_TIME -> Sql.of("replace(@0, ':', '%3A')", lexical);
            case TEXT, LOOSE_TEXT, OTHER ->
                Sql.of(
                        "CASE WHEN strlen(@0) = length(@0) THEN url_encode(@0) ELSE @1 END",
                        lexical,
                        JavaFunction.ENCODE.of(lexical));
        };
    }

    private static Sql aggregate(Aggregate aggregate, Scalars in) {
        Expression argument = aggregate.argument();
        Sql distinct = Sql.of(aggregate.distinct() ? "DISTINCT " : "");
        return switch (aggregate.kind()) {
            case COUNT -> Sql.of("count(@0@1)::text", distinct, in.write(argument));
            case SUM -> Sql.of("COALESCE(sum(@0@1)::text, '0')", distinct, in.ordered(argument));
            case MIN -> extreme("min", argument, in);
            case MAX -> extreme("max", argument, in);
            case EACH, EACH_OR_NULL ->
                throw new IllegalArgumentException("DuckDB cannot spill lists, so these are joins");
        };
    }

    private static Sql extreme(String function, Expression value, Scalars in) {
        return value.type() == ValueType.INTEGER
                ? Sql.of(function + "(@0)::text", in.ordered(value))
                : Sql.of("arg_" + function + "(@0, @1)", in.write(value), in.ordered(value));
    }
}
