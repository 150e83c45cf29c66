package dev.virga.languages.rml.view;

import dev.virga.languages.rml.term.RuleBody;
import dev.virga.model.Condition;
import dev.virga.model.Formula;
import dev.virga.model.TermType;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The constants and tests that a rule needs for numbering its rows. */
final class Scaffolding {
    private Scaffolding() {}

    static String text(RuleBody body, String text) {
        return body.variable(new Formula.Constant(TermType.STRING.node(text)));
    }

    /** A view sorts constants as text, so the number is padded. */
    static String rank(RuleBody body, int number) {
        return text(body, "%010d".formatted(number));
    }

    static String zero(RuleBody body) {
        return body.variable(new Formula.Constant(TermType.xsd("integer").node("0")));
    }

    static List<String> zeros(RuleBody body, int count) {
        return count == 0 ? List.of() : Collections.nCopies(count, zero(body));
    }

    /** Gives each of several alternatives columns of its own, since their types may differ. All but the chosen one's are zero. */
    static List<String> sideBySide(RuleBody body, List<Integer> widths, int chosen, List<String> own) {
        return IntStream.range(0, widths.size())
                .mapToObj(i -> i == chosen ? own : zeros(body, widths.get(i)))
                .flatMap(List::stream)
                .toList();
    }

    static String nothing(RuleBody body) {
        Formula never = new Formula.Constant(TermType.xsd("boolean").node("false"));
        return body.variable(new Formula.When(never, never));
    }

    static void requirePresent(RuleBody body, String variable) {
        body.require(new Condition.Join(variable, variable));
    }

    static void requireEqual(RuleBody body, List<String> left, List<String> right) {
        IntStream.range(0, left.size()).forEach(i -> body.require(new Condition.Join(left.get(i), right.get(i))));
    }

    static void require(RuleBody body, String variable, Condition.Comparator comparator, String text) {
        body.require(new Condition.Comparison(new Condition.Variable(variable), comparator, new Condition.Text(text)));
    }

    static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
