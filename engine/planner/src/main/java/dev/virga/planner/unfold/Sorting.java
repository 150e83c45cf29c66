package dev.virga.planner.unfold;

import static dev.virga.planner.plan.Expressions.either;
import static dev.virga.planner.plan.Expressions.when;

import dev.virga.model.TermType;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Call;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Slice;
import dev.virga.planner.plan.Plan.SortKey;
import dev.virga.planner.term.Choice;
import dev.virga.planner.term.Term;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.query.SortCondition;

/** ORDER BY, OFFSET and LIMIT. */
public final class Sorting {
    private Sorting() {}

    public static Branch sort(Branch input, Translator over, List<SortCondition> conditions) {
        List<SortKey> order = Lists.flatMap(conditions, condition -> {
            boolean descending = condition.getDirection() == org.apache.jena.query.Query.ORDER_DESCENDING;
            return Lists.map(keys(over.operand(condition.getExpression())), key -> new SortKey(key, descending));
        });
        return new Branch(new Slice(input.plan(), order, 0, Slice.ALL), input.values());
    }

    public static Branch slice(Branch input, long offset, long limit) {
        Plan sliced = input.plan() instanceof Slice sorted && sorted.keepsAll()
                ? new Slice(sorted.input(), sorted.order(), offset, limit)
                : new Slice(input.plan(), List.of(), offset, limit);
        return new Branch(sliced, input.values());
    }

    /** With NULL least, sorting by literal, then IRI, then label puts unbound before blank nodes, IRIs and literals. */
    private static List<Expression> keys(Choice value) {
        List<Expression> keys = new ArrayList<>();
        List<Term> literals = value.terms().stream()
                .filter(term -> TermType.isLiteral(term.type()))
                .toList();
        List<Expression> literalKeys = Lists.map(literals, term -> when(term.guard(), key(term)));
        if (Lists.groups(literals, Term::type).size() > 1
                || Lists.groups(literalKeys, Expression::type).size() > 1) {
            throw new NotInSql("the sort key has literals of several types");
        }
        if (!literals.isEmpty()) {
            keys.add(either(literalKeys.getFirst().type(), literalKeys));
        }
        for (TermType type : List.of(TermType.IRI, TermType.BLANK)) {
            keys.add(new Choice(
                            value.terms().stream()
                                    .filter(term -> term.type().equals(type))
                                    .toList(),
                            false)
                    .lexical());
        }
        keys.removeIf(Constant.class::isInstance);
        return keys;
    }

    /** A value that orders terms of this one's type, and from which the term can be built again. */
    static Expression key(Term term) {
        if (!(term.type() instanceof TermType.Typed)) {
            return term.lexical();
        }
        Expression value = Value.of(term).value();
        return value instanceof Call call && call.operator() == Operator.TO_DOUBLE
                ? call.arguments().getFirst()
                : value;
    }
}
