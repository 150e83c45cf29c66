package dev.virga.planner.unfold;

import static dev.virga.planner.plan.Expressions.and;
import static dev.virga.planner.plan.Expressions.isTrue;
import static dev.virga.planner.plan.Expressions.not;
import static dev.virga.planner.plan.Expressions.or;
import static dev.virga.planner.plan.Expressions.when;

import dev.virga.model.Budget;
import dev.virga.model.Condition.Comparator;
import dev.virga.model.TermType;
import dev.virga.planner.parse.Comparison;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.plan.ValueType;
import dev.virga.planner.term.Choice;
import dev.virga.planner.term.Term;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.expr.E_Bound;
import org.apache.jena.sparql.expr.E_Coalesce;
import org.apache.jena.sparql.expr.E_Exists;
import org.apache.jena.sparql.expr.E_If;
import org.apache.jena.sparql.expr.E_LogicalAnd;
import org.apache.jena.sparql.expr.E_LogicalNot;
import org.apache.jena.sparql.expr.E_LogicalOr;
import org.apache.jena.sparql.expr.E_NotExists;
import org.apache.jena.sparql.expr.E_NotOneOf;
import org.apache.jena.sparql.expr.E_OneOf;
import org.apache.jena.sparql.expr.E_OneOfBase;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunction2;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;

/**
 * Translates SPARQL expressions over a branch. An error is NULL in a test, and unbound in a value. This class has the
 * forms that do not simply evaluate their arguments; {@link Builtins} has the rest.
 */
public final class Translator {
    private static final int CHARACTERS_PER_KILOBYTE = 512;
    private static final int PARTS_PER_KILOBYTE = 32;

    private final Branch branch;
    private final BiFunction<Branch, Op, Expression> exists;

    /** {@code exists} tells whether a pattern has a solution for a row of a branch. */
    public Translator(Branch branch, BiFunction<Branch, Op, Expression> exists) {
        this.branch = branch;
        this.exists = exists;
    }

    static Choice constant(Node node) {
        if (node.isTripleTerm() || !ValueType.TEXT.accepts(TermType.textOf(node))) {
            throw new NotInSql("SQL cannot hold the constant");
        }
        return Choice.of(Term.of(node));
    }

    public Expression test(List<Expr> conjuncts) {
        return and(Lists.map(conjuncts, this::test));
    }

    public Expression test(Expr expr) {
        return switch (expr) {
            case E_LogicalAnd both -> test(both.getArgs());
            case E_LogicalOr any -> or(Lists.map(any.getArgs(), this::test));
            case E_LogicalNot negation -> not(test(negation.getArg()));
            case E_Bound bound -> value(bound.getArg()).bound();
            case E_Exists pattern -> exists.apply(branch, pattern.getGraphPattern());
            case E_NotExists pattern -> not(exists.apply(branch, pattern.getGraphPattern()));
            case E_OneOf in -> isAmong(in);
            case E_NotOneOf in -> not(isAmong(in));
            case Comparison test when test.comparator() == Comparator.NOT_EQUAL -> not(compare(test, Comparator.EQUAL));
            case Comparison test -> compare(test, test.comparator());
            default -> Builtins.truth(operand(expr));
        };
    }

    /** The term that an expression gives. */
    public Choice value(Expr expr) {
        Choice value = operand(expr);
        if (Builtins.isArithmetic(expr)
                && !value.terms().stream()
                        .allMatch(term -> term.type().equals(Value.INTEGER) || term.lexical() instanceof Constant)) {
            throw new NotInSql("Jena spells computed decimals in its own way");
        }
        return value;
    }

    /** The same, where only the term's value matters and not its spelling. */
    Choice operand(Expr expr) {
        Choice value = expr.isVariable() ? translate(expr) : NotInSql.unlessModest(translate(expr));
        // Constants are folded, so each BIND may double their text.
        for (Term term : value.terms()) {
            Budget.planned(characters(term.lexical()) / CHARACTERS_PER_KILOBYTE * PARTS_PER_KILOBYTE);
        }
        return value;
    }

    private static long characters(Expression text) {
        return text instanceof Constant constant && constant.lexical() != null
                ? constant.lexical().length()
                : Trees.operands(text).stream()
                        .mapToLong(Translator::characters)
                        .sum();
    }

    private Choice translate(Expr expr) {
        return switch (expr) {
            case ExprVar variable -> branch.value(variable.asVar());
            case NodeValue constant -> constant(constant.asNode());
            case E_Coalesce first -> first.getArgs().stream().map(this::value).reduce(Choice.UNBOUND, Choice::orElse);
            case E_If choice -> {
                Expression test = test(choice.getArg1());
                Choice then = value(choice.getArg2()).onlyIf(isTrue(test));
                Choice otherwise = value(choice.getArg3()).onlyIf(isTrue(not(test)));
                yield new Choice(Lists.concat(then.terms(), otherwise.terms()), false);
            }
            case ExprFunction test when isTest(test) -> Builtins.bool(test(test));
            case ExprFunction function ->
                Builtins.apply(
                        function,
                        Lists.map(function.getArgs(), Builtins.isArithmetic(function) ? this::operand : this::value));
            default -> throw new NotInSql("no SQL for " + expr);
        };
    }

    private static boolean isTest(ExprFunction function) {
        return function instanceof E_LogicalAnd
                || function instanceof E_LogicalOr
                || function instanceof E_LogicalNot
                || function instanceof E_Bound
                || function instanceof ExprFunctionOp
                || function instanceof E_OneOfBase
                || function instanceof Comparison;
    }

    private Expression compare(ExprFunction2 test, Comparator comparator) {
        return Builtins.compare(operand(test.getArg1()), comparator, operand(test.getArg2()));
    }

    private Expression isAmong(E_OneOfBase in) {
        Choice needle = operand(in.getLHS());
        return when(
                needle.bound(),
                or(Lists.map(
                        in.getRHS().getList(), item -> Builtins.compare(needle, Comparator.EQUAL, operand(item)))));
    }
}
