package dev.virga.planner.term;

import static dev.virga.planner.plan.Expressions.FALSE;
import static dev.virga.planner.plan.Expressions.TRUE;
import static dev.virga.planner.plan.Expressions.and;
import static dev.virga.planner.plan.Expressions.either;
import static dev.virga.planner.plan.Expressions.equal;
import static dev.virga.planner.plan.Expressions.not;
import static dev.virga.planner.plan.Expressions.or;
import static dev.virga.planner.plan.Expressions.template;
import static dev.virga.planner.plan.Expressions.text;
import static dev.virga.planner.plan.Expressions.when;

import dev.virga.model.TermType;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.ValueType;
import java.util.ArrayList;
import java.util.List;

/**
 * The value of a SPARQL variable in a row: the one of {@code terms} whose guard is true, or unbound. At most one guard
 * is true, and if {@code certain}, exactly one.
 */
public record Choice(List<Term> terms, boolean certain) {
    public static final Choice UNBOUND = new Choice(List.of(), false);

    public Choice {
        terms = terms.stream().filter(term -> !term.guard().equals(FALSE)).toList();
        if (terms.size() == 1 && (certain || terms.getFirst().guard().equals(TRUE))) {
            certain = true;
            terms = List.of(new Term(terms.getFirst().type(), terms.getFirst().lexical()));
        }
    }

    public static Choice of(Term term) {
        return new Choice(List.of(term), false);
    }

    public Expression bound() {
        return certain ? TRUE : or(Lists.map(terms, Term::guard));
    }

    public Choice onlyIf(Expression condition) {
        return condition.equals(TRUE) ? this : new Choice(Lists.map(terms, term -> term.onlyIf(condition)), false);
    }

    /** This value where it is bound, and the other elsewhere. */
    public Choice orElse(Choice other) {
        return certain ? this : new Choice(Lists.concat(terms, other.onlyIf(not(bound())).terms), other.certain);
    }

    /** True where both are bound to one term, and false or NULL elsewhere. */
    public Expression sameAs(Choice other) {
        List<Expression> pairs = new ArrayList<>();
        for (Term left : terms) {
            for (Term right : other.terms) {
                pairs.add(and(left.guard(), right.guard(), left.sameAs(right)));
            }
        }
        pairs.removeIf(FALSE::equals);
        if (pairs.size() < 2 || isConstant() || other.isConstant()) {
            return or(pairs);
        }
        // A database can hash one equality, but must try every pair of rows for a disjunction.
        List<TermType> types = Lists.map(Lists.concat(terms, other.terms), Term::type);
        return equal(fingerprint(types), other.fingerprint(types));
    }

    /** The value in a row where it is {@link #compatibleWith} the other. */
    public Choice mergedWith(Choice other) {
        if (!certain || !other.certain) {
            return other.certain ? other : orElse(other);
        }
        // Either will do; the more structure is kept, the more later joins can be pruned or put on columns.
        return other.terms.size() < terms.size() || (other.isSegmented() && !isSegmented()) ? other : this;
    }

    /** SPARQL's compatibility: an unbound variable joins with anything. */
    public Expression compatibleWith(Choice other) {
        return or(not(bound()), not(other.bound()), sameAs(other));
    }

    /** The text of whichever term is there. */
    public Expression lexical() {
        return either(ValueType.TEXT, Lists.map(terms, term -> when(term.guard(), term.lexical())));
    }

    /** A value that two rows share exactly when they have the same term; NULL where unbound. */
    public Expression identity() {
        List<Expression> slots =
                terms.size() == 1 ? Shape.slots(terms.getFirst().lexical()) : List.of();
        return slots.size() == 1
                ? when(bound(), Expressions.exact(slots.getFirst()))
                : fingerprint(Lists.map(terms, Term::type));
    }

    private boolean isConstant() {
        return terms.stream().allMatch(term -> term.lexical() instanceof Constant);
    }

    private boolean isSegmented() {
        return terms.stream().allMatch(term -> Segments.of(term.lexical()) != null);
    }

    private Expression fingerprint(List<TermType> types) {
        return either(
                ValueType.TEXT,
                Lists.map(
                        terms,
                        term -> when(term.guard(), template(text(types.indexOf(term.type()) + " "), term.lexical()))));
    }
}
