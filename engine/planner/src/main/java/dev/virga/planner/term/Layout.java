package dev.virga.planner.term;

import static dev.virga.planner.plan.Expressions.TRUE;
import static dev.virga.planner.plan.Expressions.either;
import static dev.virga.planner.plan.Expressions.notNull;
import static dev.virga.planner.plan.Expressions.template;
import static dev.virga.planner.plan.Expressions.when;
import static java.util.Objects.requireNonNull;

import dev.virga.model.TermType;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Apply;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.plan.ValueType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lays terms out in columns so that they can cross a union or a grouping, and be built again above it. The layout is
 * canonical: two rows have the same term exactly when they agree on its columns. Fixed text stays out of the columns.
 */
public final class Layout {
    /** Beyond this many forms of IRI in one variable, one column of text is cheaper. */
    private static final int MOST_FORMS = 12;

    private final int owner;
    private final List<Variable> columns = new ArrayList<>();
    private final List<List<Expression>> values;

    /** A term of one of the inputs. */
    private record Member(int input, Term term) {}

    public Layout(int owner, int inputs) {
        this.owner = owner;
        this.values =
                Stream.<List<Expression>>generate(ArrayList::new).limit(inputs).toList();
    }

    public List<Variable> columns() {
        return List.copyOf(columns);
    }

    /** What an input puts in each column. */
    public List<Expression> values(int input) {
        return List.copyOf(values.get(input));
    }

    /** Adds the columns for one SPARQL variable, given its value in each input, and gives its value over them. */
    public Choice add(List<Choice> choices) {
        List<Member> members = new ArrayList<>();
        for (int input = 0; input < choices.size(); input++) {
            for (Term term : choices.get(input).terms()) {
                members.add(new Member(input, term));
            }
        }
        List<List<Member>> forms = Lists.groups(members, member -> member.term().type()).stream()
                .flatMap(sameType -> disjointForms(sameType).stream())
                .toList();
        boolean certain = choices.stream().allMatch(Choice::certain);
        return new Choice(Lists.map(forms, form -> term(form, certain && forms.size() == 1)), certain);
    }

    private static Collection<List<Member>> disjointForms(List<Member> members) {
        if (members.size() == 1 || cut(members).isEmpty()) {
            return List.of(members);
        }
        Collection<List<Member>> forms = Lists.groups(
                members,
                member -> requireNonNull(Segments.of(member.term().lexical())).delimiters());
        return forms.size() > MOST_FORMS ? List.of(members) : forms;
    }

    /** The segments of all the members, or none unless each is an IRI that has them. */
    private static List<Segments> cut(List<Member> members) {
        List<Segments> cut = new ArrayList<>();
        for (Member member : members) {
            Segments segments = member.term().type().equals(TermType.IRI)
                    ? Segments.of(member.term().lexical())
                    : null;
            if (segments == null) {
                return List.of();
            }
            cut.add(segments);
        }
        return cut;
    }

    private Term term(List<Member> members, boolean always) {
        int first = columns.size();
        TermType type = members.getFirst().term().type();
        Expression lexical = lexical(members);
        if (always) {
            return new Term(type, lexical);
        }
        Expression marker = columns.size() > first
                ? columns.get(first)
                : column(members, Collections.nCopies(members.size(), TRUE));
        return new Term(type, notNull(marker), lexical);
    }

    private Expression lexical(List<Member> members) {
        List<Expression> texts = Lists.map(members, member -> member.term().lexical());
        if (texts.getFirst() instanceof Apply call && Shape.areOneInjectiveFunction(texts)) {
            return Expressions.apply(
                    call.function(),
                    IntStream.range(0, call.arguments().size())
                            .mapToObj(i -> run(
                                    members,
                                    Lists.map(
                                            texts, text -> Trees.operands(text).get(i))))
                            .toList());
        }
        if (texts.stream().allMatch(Shape::isDeclaredInjective) && haveOneShape(texts)) {
            return slotBySlot(members, texts, true);
        }
        List<Segments> cut = cut(members);
        if (cut.stream().map(Segments::delimiters).distinct().count() != 1) {
            return run(members, texts);
        }
        List<Expression> segments = IntStream.range(0, cut.getFirst().segments().size())
                .mapToObj(i ->
                        run(members, Lists.map(cut, member -> member.segments().get(i))))
                .toList();
        return new Segments(cut.getFirst().delimiters(), segments).joined();
    }

    private Expression run(List<Member> members, List<Expression> texts) {
        if (haveOneShape(texts) && Shape.of(texts.getFirst()).isInjective()) {
            return slotBySlot(members, texts, false);
        }
        // A typed column keeps comparisons and joins on it exact and indexed.
        for (ValueType type : List.of(ValueType.INTEGER, ValueType.DECIMAL, ValueType.DATE, ValueType.BOOLEAN)) {
            List<Expression> typed = texts.stream()
                    .flatMap(lexical -> asValue(lexical, type).stream())
                    .toList();
            if (typed.size() == texts.size()) {
                return template(column(members, typed));
            }
        }
        return column(members, texts);
    }

    private static Optional<Expression> asValue(Expression lexical, ValueType type) {
        String constant = Expressions.constantText(lexical);
        if (constant != null) {
            return type.accepts(constant) ? Optional.of(new Constant(type, constant)) : Optional.empty();
        }
        List<Expression> parts = Expressions.parts(lexical);
        return Optional.of(parts.getFirst()).filter(part -> parts.size() == 1 && part.type() == type);
    }

    private Expression slotBySlot(List<Member> members, List<Expression> texts, boolean declaredInjective) {
        List<List<Expression>> slots = Lists.map(texts, Shape::slots);
        List<Expression> filling = IntStream.range(0, slots.getFirst().size())
                .mapToObj(i -> column(members, Lists.map(slots, member -> Expressions.exact(member.get(i)))))
                .toList();
        return Shape.of(texts.getFirst()).fill(filling, declaredInjective);
    }

    private static boolean haveOneShape(List<Expression> texts) {
        return texts.stream().map(Shape::of).distinct().limit(2).count() == 1;
    }

    private Expression column(List<Member> members, List<Expression> contents) {
        Variable column =
                new Variable(owner, "c" + columns.size(), contents.getFirst().type());
        Map<Integer, List<Expression>> cases = new HashMap<>();
        for (int i = 0; i < members.size(); i++) {
            Member member = members.get(i);
            cases.computeIfAbsent(member.input(), input -> new ArrayList<>())
                    .add(when(member.term().guard(), contents.get(i)));
        }
        for (int input = 0; input < values.size(); input++) {
            values.get(input).add(either(column.type(), cases.getOrDefault(input, List.of())));
        }
        columns.add(column);
        return column;
    }
}
