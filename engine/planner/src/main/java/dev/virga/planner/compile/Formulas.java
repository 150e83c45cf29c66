package dev.virga.planner.compile;

import static dev.virga.planner.plan.Expressions.not;
import static dev.virga.planner.plan.Expressions.template;
import static dev.virga.planner.plan.Expressions.text;
import static dev.virga.planner.plan.Expressions.when;

import dev.virga.model.Formula;
import dev.virga.model.TermMap;
import dev.virga.model.TermType;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.ValueType;
import dev.virga.planner.term.Shape;
import java.util.List;
import org.apache.jena.graph.Node;

/** Turns formulas into expressions. One enters a plan only where its variable is used. */
final class Formulas {
    private Formulas() {}

    static Expression compile(Formula formula, Body body) {
        return switch (formula) {
            case Formula.Constant(Node node) -> text(TermType.textOf(node));
            case Formula.Variable(String name) -> body.column(name);
            case Formula.Template(List<TermMap.Part> parts) -> template(Heads.pieces(parts, body::column), false);
            case Formula.UriSafe(Formula value) -> uriSafe(compile(value, body));
            case Formula.Marked(Formula value) -> marked(compile(value, body));
            case Formula.Call call ->
                Expressions.apply(
                        call.function(), Lists.map(call.arguments(), argument -> template(compile(argument, body))));
            // Any position among several values has been replaced by the column that has it.
            case Formula.Position only -> new Expression.Constant(ValueType.INTEGER, "0");
            case Formula.Typed typed -> compile(typed.value(), body);
            case Formula.Based(Formula value, String base) ->
                Heads.resolved(template(compile(value, body)), base, false);
            default -> throw new IllegalArgumentException("the formula is not lowered: " + formula);
        };
    }

    static TermType datatype(Formula formula, Body body) {
        return switch (formula) {
            case Formula.Constant(Node node) when node.isLiteral() -> TermType.of(node);
            case Formula.Variable(String name) -> body.datatype(name);
            case Formula.Call call -> call.type();
            case Formula.Position position -> ValueType.INTEGER.datatype();
            case Formula.Typed typed -> typed.type();
            default -> TermType.STRING;
        };
    }

    /** Tests the slots of a template rather than its text, so that the optimiser can see what is known of them. */
    static Expression isPresent(Expression value) {
        if (value instanceof Expression.Call(Operator operator, List<Expression> operands)
                && operator == Operator.RESOLVE) {
            return isPresent(operands.getLast());
        }
        return value instanceof Expression.Constant
                ? Expressions.notNull(value)
                : Expressions.and(Lists.map(Shape.slots(value), Expressions::notNull));
    }

    /** Only text can have the letters that an IRI keeps and a URI does not. */
    private static Expression uriSafe(Expression value) {
        return Expressions.bare(value).type().mayContain('é')
                ? Expressions.apply(UriSafety.FUNCTION, List.of(template(value)))
                : Expressions.call(Operator.ENCODE, value);
    }

    private static Expression marked(Expression value) {
        return Expressions.either(
                ValueType.TEXT,
                List.of(template(text(Formula.Marked.MARK), value), when(not(isPresent(value)), text(""))));
    }
}
