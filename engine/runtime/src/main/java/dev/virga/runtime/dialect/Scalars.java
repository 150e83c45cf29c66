package dev.virga.runtime.dialect;

import static java.util.Objects.requireNonNull;

import dev.virga.model.Iris;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Apply;
import dev.virga.planner.plan.Expression.Call;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expression.Exists;
import dev.virga.planner.plan.Expression.Template;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.plan.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes expressions. No rendering can fail on a value, since that would abort the whole statement. */
final class Scalars {
    private static final Pattern SEPARATOR = Pattern.compile("[-_./:# ]+");
    private static final Sql ABSOLUTE = Sql.literal(Iris.ABSOLUTE);
    private static final Sql VALID = Sql.literal(Iris.VALID);
    private static final Sql NUMBER = Sql.literal("^ *[+-]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][+-]?[0-9]{1,3})? *$");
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

    private final Map<Variable, Sql> columns;
    private final Function<Plan, Sql> subquery;

    Scalars(Map<Variable, Sql> columns, Function<Plan, Sql> subquery) {
        this.columns = columns;
        this.subquery = subquery;
    }

    /** The result binds tightly enough to be cast, or to be any operator's operand. */
    Sql write(Expression expression) {
        return switch (expression) {
            case Variable variable -> requireNonNull(columns.get(variable), () -> "not in scope: " + variable);
            case Constant constant -> Types.constant(constant);
            case Template template -> Sql.of("(@0)", Sql.join(" || ", Lists.map(template.parts(), this::part)));
            case Exists exists -> Sql.of("EXISTS (@0)", subquery.apply(exists.plan()));
            case Apply call -> throw new IllegalArgumentException("staging leaves no call of a URI function");
            case Call call -> apply(call.operator(), call.arguments());
        };
    }

    /** Text is ordered by code point, whatever the database's collation. */
    Sql ordered(Expression expression) {
        return expression.type() == ValueType.TEXT ? Sql.of("@0 COLLATE \"C\"", write(expression)) : write(expression);
    }

    private Sql part(Expression part) {
        String constant = Expressions.constantText(part);
        // Written out, separators keep the SQL readable and let an index on the same expression serve it.
        return constant != null && SEPARATOR.matcher(constant).matches()
                ? Sql.literal(constant)
                : Lexical.inSql(part.type(), write(part));
    }

    private Sql apply(Operator operator, List<Expression> arguments) {
        Expression first = arguments.getFirst();
        Expression last = arguments.getLast();
        return switch (operator) {
            case AND -> all("(@0)", " AND ", arguments);
            case OR -> membership(arguments).orElseGet(() -> all("(@0)", " OR ", arguments));
            case EITHER -> all("COALESCE(@0)", ", ", arguments);
            case NOT -> of("(NOT @0)", first);
            // A composite value with a NULL field is neither NULL nor NOT NULL.
            case NOT_NULL -> of(first.type() == ValueType.OTHER ? "(@0::text IS NOT NULL)" : "(@0 IS NOT NULL)", first);
            case IS_TRUE -> of("(@0 IS TRUE)", first);
            case WHEN -> of("CASE WHEN @0 THEN @1 END", first, last);
            case EQUAL -> of("(@0 = @1)", first, last);
            case LESS -> Sql.of("(@0 < @1)", ordered(first), ordered(last));
            case LESS_OR_EQUAL -> Sql.of("(@0 <= @1)", ordered(first), ordered(last));
            case IS_FINITE ->
                of(first.type() == ValueType.DECIMAL ? "(@0 * 0 <> 'NaN'::numeric)" : "isfinite(@0)", first);
            case IS_IRI -> Sql.of("(@0 ~ @1)", write(first), VALID);
            case CONTAINS -> of("(strpos(@0, @1) > 0)", first, last);
            case LIKE -> of("(@0 LIKE @1)", first, last);
            case ILIKE -> of("(@0 ILIKE @1)", first, last);
            case STARTS_WITH -> of("starts_with(@0, @1)", first, last);
            case ENDS_WITH -> of("(right(@0, length(@1)) = @1)", first, last);
            case LENGTH -> of("length(@0)", first);
            case ENCODE -> encode(first.type(), Lexical.inSql(first.type(), write(first)));
            case RESOLVE -> Sql.of("CASE WHEN @1 ~ @2 THEN @1 ELSE @0 || @1 END", write(first), write(last), ABSOLUTE);
            case TO_DOUBLE -> of(TO_DOUBLE, first);
            case TO_NUMBER ->
                Sql.of("CASE WHEN @0 ~ @1 AND length(@0) < 10000 THEN @0::numeric END", write(first), NUMBER);
            case ADD -> of("(@0::numeric + @1)", first, last);
            case SUBTRACT -> of("(@0::numeric - @1)", first, last);
            case MULTIPLY -> of("(@0::numeric * @1)", first, last);
        };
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
    private Optional<Sql> membership(List<Expression> alternatives) {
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
                write(first.getFirst()),
                Types.array(first.getLast().type(), constants)));
    }

    private Sql of(String pattern, Expression... arguments) {
        return Sql.of(pattern, Stream.of(arguments).map(this::write).toArray(Sql[]::new));
    }

    private Sql all(String pattern, String separator, List<Expression> arguments) {
        return Sql.of(pattern, Sql.join(separator, Lists.map(arguments, this::write)));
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
