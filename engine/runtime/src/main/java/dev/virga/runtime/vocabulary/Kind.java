package dev.virga.runtime.vocabulary;

import dev.virga.model.TermType;
import dev.virga.model.UriFunction;
import dev.virga.planner.compile.QuadRule;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.term.Shape;
import dev.virga.planner.term.Term;
import java.util.List;

/**
 * Terms of one kind are taken to name the same sort of thing. That is narrower than what the planner cannot tell apart: a
 * column of IRIs, or a function with no prefix, might equal any term, and would so belong to every class.
 */
sealed interface Kind {
    /** The text around the slots, whatever fills them. A constant has no slot. */
    record Template(TermType type, List<String> texts) implements Kind {}

    record Function(String name) implements Kind {}

    /** An IRI that comes wholly from the data: the names of its columns, and of the functions that it passes through. */
    record Data(List<String> names) implements Kind {}

    static Kind of(Term term, QuadRule rule) {
        Expression text = term.lexical() instanceof Expression.Call call && call.operator() == Operator.RESOLVE
                ? Trees.operands(call).getLast()
                : term.lexical();
        Shape shape = Shape.of(text);
        if (!term.type().equals(TermType.IRI) || !String.join("", shape.texts()).isEmpty()) {
            return new Template(term.type(), shape.texts());
        }
        return switch (Shape.slots(text).size() == 1 ? Shape.slots(text).getFirst() : text) {
            case Expression.Apply call
            when !(call.function() instanceof UriFunction.Text) ->
                new Function(call.function().name());
            case Expression.Variable column
            when tableOf(column, rule).endsWith("()") -> new Function(tableOf(column, rule));
            default -> new Data(names(text));
        };
    }

    /** A function that is a table in a database is joined, under the name of a call. */
    private static String tableOf(Expression.Variable column, QuadRule rule) {
        return rule.scans().stream()
                .filter(scan -> scan.id() == column.owner())
                .map(scan -> scan.table().name())
                .findFirst()
                .orElse("");
    }

    private static List<String> names(Expression value) {
        List<String> inner = Lists.flatMap(Trees.operands(value), Kind::names);
        String constant = Expressions.constantText(value);
        return switch (value) {
            case Expression.Variable column -> List.of(column.name());
            case Expression.Apply call -> Lists.plus(inner, call.function().name());
            default -> constant == null ? inner : List.of(constant);
        };
    }
}
