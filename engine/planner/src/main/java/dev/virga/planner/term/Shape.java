package dev.virga.planner.term;

import static dev.virga.planner.plan.Expressions.call;
import static dev.virga.planner.plan.Expressions.template;
import static dev.virga.planner.plan.Expressions.text;

import dev.virga.model.Iris;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Apply;
import dev.virga.planner.plan.Expression.Call;
import dev.virga.planner.plan.Expression.Template;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.plan.ValueType;
import java.util.ArrayList;
import java.util.List;

/** A template less its values: the text between its slots, and their types. There is one more text than slots. */
public record Shape(List<String> texts, List<ValueType> types, List<Boolean> encoded) {
    public static Shape of(Expression lexical) {
        List<String> texts = new ArrayList<>(List.of(""));
        List<ValueType> types = new ArrayList<>();
        List<Boolean> encoded = new ArrayList<>();
        for (Expression part : Expressions.parts(lexical)) {
            String constant = Expressions.constantText(part);
            if (constant != null) {
                texts.set(texts.size() - 1, constant);
            } else {
                types.add(unwrap(part).type());
                encoded.add(isEncoded(part));
                texts.add("");
            }
        }
        return new Shape(texts, types, encoded);
    }

    /** The values in a template's slots. */
    public static List<Expression> slots(Expression lexical) {
        return Expressions.parts(lexical).stream()
                .filter(part -> Expressions.constantText(part) == null)
                .map(Shape::unwrap)
                .toList();
    }

    public static boolean isDeclaredInjective(Expression lexical) {
        return lexical instanceof Template template && template.declaredInjective();
    }

    /** Whether all are calls of one function whose IRI gives its arguments away. */
    static boolean areOneInjectiveFunction(List<Expression> texts) {
        return texts.getFirst() instanceof Apply first
                && first.function().traits().injective()
                && texts.stream()
                        .allMatch(text -> text instanceof Apply call
                                && call.function().equals(first.function())
                                && call.arguments().size() == first.arguments().size());
    }

    public Expression fill(List<Expression> values, boolean declaredInjective) {
        List<Expression> parts = new ArrayList<>(List.of(text(texts.getFirst())));
        for (int slot = 0; slot < values.size(); slot++) {
            parts.add(encoded.get(slot) ? call(Operator.ENCODE, values.get(slot)) : values.get(slot));
            parts.add(text(texts.get(slot + 1)));
        }
        return template(parts, declaredInjective);
    }

    /** Whether the text proves what is in each slot: all slots but one can be read off from the left or the right. */
    public boolean isInjective() {
        int first = 0;
        int last = types.size() - 1;
        while (first < last && endsClearly(first)) {
            first++;
        }
        while (first < last && startsClearly(last)) {
            last--;
        }
        return first >= last;
    }

    /** False only if the slot's text cannot have the character. */
    boolean mayContain(int slot, char c) {
        if (!encoded.get(slot)) {
            return types.get(slot).mayContain(c);
        }
        return c == '%' || Character.isSurrogate(c) || Iris.isUnreserved(c);
    }

    private boolean endsClearly(int slot) {
        String next = texts.get(slot + 1);
        // An integer's minus sign comes first, so a later one is a separator.
        boolean afterInteger = types.get(slot) == ValueType.INTEGER && next.startsWith("-");
        return types.get(slot) == ValueType.UUID
                || afterInteger
                || next.chars().anyMatch(c -> !mayContain(slot, (char) c));
    }

    private boolean startsClearly(int slot) {
        return types.get(slot) == ValueType.UUID || texts.get(slot).chars().anyMatch(c -> !mayContain(slot, (char) c));
    }

    private static Expression unwrap(Expression part) {
        return isEncoded(part) ? Trees.operands(part).getFirst() : part;
    }

    static boolean isEncoded(Expression part) {
        return part instanceof Call call && call.operator() == Operator.ENCODE;
    }
}
