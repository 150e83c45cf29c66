package dev.virga.runtime.dialect;

import dev.virga.model.Iris;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Call;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Plan.Aggregate;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.plan.ValueType;
import dev.virga.runtime.dialect.Dialect.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** PostgreSQL's renderings. */
public final class Postgres {
    public static final Dialect DIALECT = new Dialect(
            Tables::from,
            (alias, table, column) -> Tables.column(alias, column),
            Types::constant,
            Lexical::inSql,
            (type, value) -> value,
            (type, value) -> type == ValueType.TEXT ? Sql.of("@0 COLLATE \"C\"", value) : value,
            Postgres::call,
            Postgres::aggregate,
            Set.of(Trait.values()));

    private static final Sql ABSOLUTE = Sql.literal(Iris.ABSOLUTE);
    private static final Sql VALID = Sql.literal(Iris.VALID);

    /** Most IRIs match this, which is far cheaper. */
    private static final Sql PLAINLY_VALID = Sql.literal("^[a-z]+:[A-Za-z0-9/:._~-]*$");

    private static final Sql NUMBER = Sql.literal(Forms.NUMERAL);
    private static final String COMMON_RESERVED = " /:,'()";
    private static final Sql UNRESERVED = Sql.literal("[" + unreserved() + "]");
    private static final Sql ALL_COMMON = Sql.literal("^[" + COMMON_RESERVED + unreserved() + "]*$");

    /** Character by character, which is slow, only where replacing the common ones is not enough. */
    private static final String ENCODE = "CASE WHEN @0 ~ @2 THEN @3 ELSE (SELECT string_agg(CASE WHEN e.c ~ @1 THEN e.c"
            + " ELSE upper(regexp_replace(encode(convert_to(e.c, 'UTF8'), 'hex'), '(..)', E'%\\\\1', 'g')) END, '' ORDER BY e.n)"
            + " FROM unnest(string_to_array(@0, NULL)) WITH ORDINALITY e(c, n)) END";

    private static final String TO_DOUBLE =
            "CASE WHEN abs(@0::numeric) > 1.7976931348623158e308 THEN sign(@0)::float8 * 'Infinity'"
                    + " WHEN abs(@0::numeric) < 2.5e-324 THEN 0 ELSE @0::float8 END";

    private Postgres() {}

    private static Sql call(Call call, Scalars in) {
        Expression first = call.arguments().getFirst();
        Expression last = call.arguments().getLast();
        return switch (call.operator()) {
            case AND, EITHER, NOT, IS_TRUE, WHEN -> in.standard(call);
            case OR -> membership(call.arguments(), in).orElseGet(() -> in.standard(call));
            // A composite value with a NULL field is neither NULL nor NOT NULL.
            case NOT_NULL ->
                first.type() == ValueType.OTHER ? in.of("(@0::text IS NOT NULL)", first) : in.standard(call);
            case EQUAL -> in.of("(@0 = @1)", first, last);
            case LESS -> Sql.of("(@0 < @1)", in.ordered(first), in.ordered(last));
            case LESS_OR_EQUAL -> Sql.of("(@0 <= @1)", in.ordered(first), in.ordered(last));
            case IS_FINITE ->
                in.of(first.type() == ValueType.DECIMAL ? "(@0 * 0 <> 'NaN'::numeric)" : "isfinite(@0)", first);
            case IS_IRI -> Sql.of("(@0 ~ @1 OR @0 ~ @2)", in.write(first), PLAINLY_VALID, VALID);
            case CONTAINS -> in.of("(strpos(@0, @1) > 0)", first, last);
            case LIKE -> in.of("(@0 LIKE @1)", first, last);
            case ILIKE -> in.of("(@0 ILIKE @1)", first, last);
            case STARTS_WITH -> in.of("starts_with(@0, @1)", first, last);
            case ENDS_WITH -> in.of("(right(@0, length(@1)) = @1)", first, last);
            case LENGTH -> in.of("length(@0)", first);
            case ENCODE -> encode(first.type(), in.lexical(first));
            case RESOLVE ->
                Sql.of("CASE WHEN @1 ~ @2 THEN @1 ELSE @0 || @1 END", in.write(first), in.write(last), ABSOLUTE);
            case TO_DOUBLE -> in.of(TO_DOUBLE, first);
            case TO_NUMBER ->
                Sql.of("CASE WHEN @0 ~ @1 AND length(@0) < 10000 THEN @0::numeric END", in.write(first), NUMBER);
            case ADD -> in.of("(@0::numeric + @1)", first, last);
            case SUBTRACT -> in.of("(@0::numeric - @1)", first, last);
            case MULTIPLY -> in.of("(@0::numeric * @1)", first, last);
        };
    }

    private static Sql aggregate(Aggregate aggregate, Scalars in) {
        String call = switch (aggregate.kind()) {
            case COUNT -> "count(@0@1)";
            case SUM -> "COALESCE(sum(@0@1), 0)";
            case MIN -> "min(@0@1)";
            case MAX -> "max(@0@1)";
            case EACH, EACH_OR_NULL -> "array_remove(array_agg(@1), NULL)";
        };
        return Sql.of(call, Sql.of(aggregate.distinct() ? "DISTINCT " : ""), in.ordered(aggregate.argument()));
    }

    private static Sql encode(ValueType type, Sql lexical) {
        return switch (type) {
            case INTEGER, DECIMAL, DOUBLE, BOOLEAN, DATE, BINARY, UUID -> lexical;
            case TIME, TIMESTAMP, INSTANT, ZONED_TIME -> escape(lexical, ":");
            case TEXT, LOOSE_TEXT, OTHER ->
                Sql.of(ENCODE, lexical, UNRESERVED, ALL_COMMON, escape(lexical, COMMON_RESERVED));
        };
    }

    private static Sql escape(Sql text, String characters) {
        Sql escaped = text;
        for (String character : characters.split("", characters.length())) {
            escaped =
                    Sql.of("replace(@0, @1, @2)", escaped, Sql.literal(character), Sql.literal(Iris.encode(character)));
        }
        return escaped;
    }

    /** One value compared with many constants needs only one parameter. */
    private static Optional<Sql> membership(List<Expression> alternatives, Scalars in) {
        List<Expression> first = Trees.operands(alternatives.getFirst());
        List<Constant> constants = new ArrayList<>();
        for (Expression alternative : alternatives) {
            if (!(alternative instanceof Call(Operator operator, List<Expression> sides)
                    && operator == Operator.EQUAL
                    && sides.getFirst().equals(first.getFirst())
                    && sides.getLast() instanceof Constant constant
                    && constant.type() == first.getLast().type()
                    && constant.type().isExact())) {
                return Optional.empty();
            }
            constants.add(constant);
        }
        return Optional.of(Sql.of(
                "(@0 = ANY (@1))",
                in.write(first.getFirst()),
                Types.array(first.getLast().type(), constants)));
    }

    /** {@link Iris#isUnreserved} as the inside of a character class. */
    private static String unreserved() {
        StringBuilder ranges = new StringBuilder("A-Za-z0-9._~\\u00A0-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFEF");
        for (int plane = 1; plane <= 14; plane++) {
            ranges.append(
                    String.format(Locale.ROOT, "\\U%04X%s-\\U%04XFFFD", plane, plane == 14 ? "1000" : "0000", plane));
        }
        return ranges + "-";
    }
}
