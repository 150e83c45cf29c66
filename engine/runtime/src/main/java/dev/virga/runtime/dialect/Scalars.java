package dev.virga.runtime.dialect;

import static java.util.Objects.requireNonNull;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Apply;
import dev.virga.planner.plan.Expression.Call;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expression.Exists;
import dev.virga.planner.plan.Expression.Template;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Aggregate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes expressions over the columns that are in scope. */
final class Scalars {
    private static final Pattern SEPARATOR = Pattern.compile("[-_./:# ]+");

    private final Dialect dialect;
    private final Map<Variable, Sql> columns;
    private final Function<Plan, Sql> subquery;

    Scalars(Dialect dialect, Map<Variable, Sql> columns, Function<Plan, Sql> subquery) {
        this.dialect = dialect;
        this.columns = columns;
        this.subquery = subquery;
    }

    Sql write(Expression expression) {
        return switch (expression) {
            case Variable variable -> requireNonNull(columns.get(variable), () -> "not in scope: " + variable);
            case Constant constant -> dialect.constant().apply(constant);
            case Template template -> Sql.of("(@0)", Sql.join(" || ", Lists.map(template.parts(), this::part)));
            case Exists exists -> Sql.of("EXISTS (@0)", subquery.apply(exists.plan()));
            case Apply call -> throw new IllegalArgumentException("staging leaves no call of a URI function");
            case Call call -> dialect.call().apply(call, this);
        };
    }

    Sql lexical(Expression expression) {
        return dialect.lexical().apply(expression.type(), write(expression));
    }

    Sql fetched(Expression expression) {
        return dialect.fetched().apply(expression.type(), write(expression));
    }

    Sql ordered(Expression expression) {
        return dialect.ordered().apply(expression.type(), write(expression));
    }

    Sql aggregate(Aggregate aggregate) {
        return dialect.aggregate().apply(aggregate, this);
    }

    /** A call of one of the operators that standard SQL has. */
    Sql standard(Call call) {
        List<Sql> arguments = Lists.map(call.arguments(), this::write);
        return switch (call.operator()) {
            case AND -> Sql.of("(@0)", Sql.join(" AND ", arguments));
            case OR -> Sql.of("(@0)", Sql.join(" OR ", arguments));
            case EITHER -> Sql.of("COALESCE(@0)", Sql.join(", ", arguments));
            case NOT -> Sql.of("(NOT @0)", arguments.getFirst());
            case NOT_NULL -> Sql.of("(@0 IS NOT NULL)", arguments.getFirst());
            case IS_TRUE -> Sql.of("(@0 IS TRUE)", arguments.getFirst());
            case WHEN -> Sql.of("CASE WHEN @0 THEN @1 END", arguments.getFirst(), arguments.getLast());
            default -> throw new IllegalArgumentException("each dialect has its own " + call.operator());
        };
    }

    Sql of(String pattern, Expression... arguments) {
        return Sql.of(pattern, Stream.of(arguments).map(this::write).toArray(Sql[]::new));
    }

    private Sql part(Expression part) {
        String constant = Expressions.constantText(part);
        // Written out, separators keep the SQL readable and let an index on the same expression serve it.
        return constant != null && SEPARATOR.matcher(constant).matches() ? Sql.literal(constant) : lexical(part);
    }
}
