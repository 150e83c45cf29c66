package dev.virga.planner.term;

import static dev.virga.planner.plan.Expressions.FALSE;
import static dev.virga.planner.plan.Expressions.TRUE;
import static dev.virga.planner.plan.Expressions.and;
import static dev.virga.planner.plan.Expressions.equal;
import static dev.virga.planner.plan.Expressions.or;
import static dev.virga.planner.plan.Expressions.template;
import static dev.virga.planner.plan.Expressions.text;
import static java.util.Objects.requireNonNull;

import dev.virga.model.Iris;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Apply;
import dev.virga.planner.plan.Expression.Call;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.plan.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * Turns equality of two texts into equality of columns, or proves it false, which kills the branch.
 *
 * <p>Sound because slots are compared one by one only where the shape is injective, and only by an SQL equality that is
 * equality of lexical forms. So are the arguments of one injective function. A constant is read in every way that fits. All else is compared as built text.
 */
public final class Equality {
    /** Beyond this many attempts to read a constant, comparing the built text is cheaper. */
    private static final int MOST_ATTEMPTS = 200;

    private Equality() {}

    public static Expression of(Expression left, Expression right) {
        if (left instanceof Constant) {
            return right instanceof Constant ? equal(left, right) : of(right, left);
        }
        // Most pairs of templates differ in their first text, which is cheap to see.
        if (startsApart(left, right)) {
            return FALSE;
        }
        if (Shape.areOneInjectiveFunction(List.of(left, right))) {
            return pairwise(Trees.operands(left), Trees.operands(right), Equality::of);
        }
        if (Shape.isDeclaredInjective(left)
                && Shape.isDeclaredInjective(right)
                && Shape.of(left).equals(Shape.of(right))) {
            return pairwise(Shape.slots(left), Shape.slots(right), Equality::ofValues);
        }
        Segments leftCut = Segments.of(left);
        Segments rightCut = leftCut == null ? null : Segments.of(right);
        if (leftCut == null || rightCut == null) {
            return ofRuns(left, right);
        }
        return leftCut.delimiters().equals(rightCut.delimiters())
                ? pairwise(leftCut.segments(), rightCut.segments(), Equality::ofRuns)
                : FALSE;
    }

    private static boolean startsApart(Expression left, Expression right) {
        return !start(left).startsWith(start(right)) && !start(right).startsWith(start(left));
    }

    private static String start(Expression lexical) {
        return lexical instanceof Apply call
                ? call.function().traits().prefix()
                : Shape.of(lexical).texts().getFirst();
    }

    private static Expression ofRuns(Expression left, Expression right) {
        if (left instanceof Constant) {
            return right instanceof Constant ? equal(left, right) : ofRuns(right, left);
        }
        Shape shape = Shape.of(left);
        String constant = Expressions.constantText(right);
        if (constant != null) {
            return ofConstant(left, shape, constant);
        }
        Shape other = Shape.of(right);
        if (shape.equals(other) && shape.isInjective()) {
            return pairwise(Shape.slots(left), Shape.slots(right), Equality::ofValues);
        }
        if (shape.types().size() == 1
                && shape.texts().equals(other.texts())
                && shape.encoded().equals(other.encoded())) {
            return ofValues(Shape.slots(left).getFirst(), Shape.slots(right).getFirst());
        }
        return clash(shape, other) || clash(other, shape) ? FALSE : equal(left, right);
    }

    /** Whether the fixed text at either end of the first shape cannot stand there in the second. */
    private static boolean clash(Shape shape, Shape other) {
        String start = shape.texts().getFirst();
        String otherStart = other.texts().getFirst();
        String end = shape.texts().getLast();
        String otherEnd = other.texts().getLast();
        if (end.length() >= otherEnd.length() && !end.endsWith(otherEnd)) {
            return true;
        }
        if (start.length() <= otherStart.length()) {
            return !otherStart.startsWith(start);
        }
        return other.types().getFirst() == ValueType.INTEGER && !other.mayContain(0, start.charAt(otherStart.length()));
    }

    private static Expression ofConstant(Expression lexical, Shape shape, String constant) {
        if (!ValueType.TEXT.accepts(constant)
                || !constant.startsWith(shape.texts().getFirst())
                || !constant.endsWith(shape.texts().getLast())) {
            return FALSE;
        }
        if (shape.encoded().contains(true)) {
            return equal(lexical, text(constant));
        }
        List<Expression> slots = Shape.slots(lexical);
        List<Reading> readings =
                List.of(new Reading(TRUE, shape.texts().getFirst().length()));
        int attempts = 0;
        for (int slot = 0; slot < slots.size(); slot++) {
            String next = shape.texts().get(slot + 1);
            int lastEnd = constant.length() - next.length();
            List<Reading> longer = new ArrayList<>();
            for (Reading reading : readings) {
                int firstEnd = slot == slots.size() - 1 ? Math.max(lastEnd, reading.end()) : reading.end();
                for (int end = firstEnd; end <= lastEnd; end++) {
                    if (!constant.startsWith(next, end)) {
                        continue;
                    }
                    if (++attempts > MOST_ATTEMPTS) {
                        return equal(lexical, text(constant));
                    }
                    Expression fits = hasLexicalForm(slots.get(slot), constant.substring(reading.end(), end));
                    if (!fits.equals(FALSE)) {
                        longer.add(new Reading(and(reading.condition(), fits), end + next.length()));
                    }
                }
            }
            readings = longer;
        }
        return or(Lists.map(readings, Reading::condition));
    }

    /** One way to read a constant as far as {@code end}. */
    private record Reading(Expression condition, int end) {}

    private static Expression hasLexicalForm(Expression value, String lexical) {
        ValueType type = value.type();
        if (!type.accepts(lexical)) {
            return FALSE;
        }
        if (value instanceof Call(Operator operator, List<Expression> arguments) && operator == Operator.RESOLVE) {
            String base = requireNonNull(Expressions.constantText(arguments.getFirst()));
            boolean relative = lexical.startsWith(base) && !Iris.isAbsolute(lexical.substring(base.length()));
            return or(
                    Iris.isAbsolute(lexical) ? of(arguments.getLast(), text(lexical)) : FALSE,
                    relative ? of(arguments.getLast(), text(lexical.substring(base.length()))) : FALSE);
        }
        Expression byValue = equal(value, new Constant(type, lexical));
        Expression byText = equal(template(value), text(lexical));
        if (type == ValueType.LOOSE_TEXT || type == ValueType.DOUBLE) {
            // The first can use an index, and the second has the last word.
            return and(byValue, byText);
        }
        return type.isExact() ? byValue : byText;
    }

    private static Expression ofValues(Expression left, Expression right) {
        return left.type() == right.type() && left.type().isExact()
                ? equal(left, right)
                : equal(template(left), template(right));
    }

    private static Expression pairwise(
            List<Expression> left, List<Expression> right, BiFunction<Expression, Expression, Expression> equality) {
        return and(IntStream.range(0, left.size())
                .mapToObj(i -> equality.apply(left.get(i), right.get(i)))
                .toList());
    }
}
