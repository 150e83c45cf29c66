package dev.virga.planner.plan;

import dev.virga.planner.plan.Expression.Call;
import dev.virga.planner.plan.Expression.Constant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A condition that says that a value has one of some lexical forms. */
public record Membership(Expression value, List<String> forms) {
    public static Optional<Membership> of(Expression condition) {
        List<Expression> alternatives = Expressions.disjuncts(condition);
        List<Expression> first = Trees.operands(alternatives.getFirst());
        List<String> forms = new ArrayList<>();
        for (Expression alternative : alternatives) {
            if (!(alternative instanceof Call(Operator operator, List<Expression> sides)
                    && operator == Operator.EQUAL
                    && sides.getFirst().equals(first.getFirst())
                    && sides.getLast() instanceof Constant(ValueType type, String lexical)
                    && lexical != null
                    && type == sides.getFirst().type()
                    && type.isExact())) {
                return Optional.empty();
            }
            forms.add(lexical);
        }
        return Optional.of(new Membership(first.getFirst(), forms));
    }
}
