package dev.virga.planner.term;

import static dev.virga.planner.plan.Expressions.FALSE;
import static dev.virga.planner.plan.Expressions.TRUE;
import static dev.virga.planner.plan.Expressions.and;
import static dev.virga.planner.plan.Expressions.call;
import static dev.virga.planner.plan.Expressions.text;
import static java.util.Objects.requireNonNull;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.Condition.Comparator;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Apply;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.ValueType;
import dev.virga.plugin.Match;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns what an inverse says of arguments into conditions, on columns where it can, so that indexes serve them. */
public final class Matches {
    private static final Pattern UNFINISHED_ESCAPE = Pattern.compile("(?s)(?:[^\\\\]|\\\\.)*+\\\\");
    private static final Pattern NOT_ASCII = Pattern.compile("(?s)(\\\\\\p{ASCII})|\\\\?\\P{ASCII}");

    private Matches() {}

    /** An argument with no condition may be anything. */
    public static Expression all(Apply call, List<Match> matches) {
        if (matches.size() > call.arguments().size()) {
            throw new VirgaException(
                    ErrorCode.FUNCTION_FAILED,
                    "the inverse of the function %s gives %s conditions for %s argument(s); write alternatives as [[a], [b]], not [[a, b]]"
                            .formatted(
                                    call.function().name(),
                                    matches.size(),
                                    call.arguments().size()));
        }
        return and(IntStream.range(0, matches.size())
                .mapToObj(i -> of(call.arguments().get(i), matches.get(i)))
                .toList());
    }

    private static Expression of(Expression argument, Match match) {
        return switch (match) {
            case Match.Any any -> TRUE;
            case Match.Equal(String value) -> Equality.of(argument, text(value));
            case Match.Like like -> like(argument, like);
            case Match.Between(String low, String high) ->
                between(argument, bound(argument, low), bound(argument, high));
            case Match.BetweenNumbers(BigDecimal low, BigDecimal high) ->
                between(argument, Ordering.number(low), Ordering.number(high));
        };
    }

    private static Expression like(Expression argument, Match.Like like) {
        if (!ValueType.TEXT.accepts(like.pattern())) {
            return FALSE;
        }
        String pattern =
                like.pattern() + (UNFINISHED_ESCAPE.matcher(like.pattern()).matches() ? "\\" : "");
        // Which letters beyond ASCII have a case depends on the database's locale, so they match any character.
        return like.ignoreCase()
                ? call(
                        Operator.ILIKE,
                        argument,
                        text(NOT_ASCII.matcher(pattern).replaceAll(found -> found.group(1) == null ? "_" : "$1")))
                : call(Operator.LIKE, argument, text(pattern));
    }

    private static Expression bound(Expression argument, String lexical) {
        ValueType type = Expressions.bare(argument).type();
        return type.isExact() && type.accepts(lexical) ? new Constant(type, lexical) : text(lexical);
    }

    private static Expression between(Expression argument, Expression low, Expression high) {
        if (!Stream.of(low, high)
                .allMatch(bound -> bound.type().accepts(requireNonNull(Expressions.constantText(bound))))) {
            return TRUE;
        }
        Expression value = Expressions.bare(argument);
        return and(
                Ordering.compareLoosely(value, Comparator.GREATER_OR_EQUAL, low),
                Ordering.compareLoosely(value, Comparator.LESS_OR_EQUAL, high));
    }
}
