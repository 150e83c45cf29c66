package dev.virga.planner.term;

import static dev.virga.planner.plan.Expressions.FALSE;
import static dev.virga.planner.plan.Expressions.TRUE;
import static dev.virga.planner.plan.Expressions.and;
import static dev.virga.planner.plan.Expressions.template;
import static dev.virga.planner.plan.Expressions.text;

import dev.virga.model.Iris;
import dev.virga.model.TermType;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Apply;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.ValueType;
import java.util.List;
import java.util.Optional;
import org.apache.jena.graph.Node;

/**
 * An RDF term made from a row, in the rows where {@code guard} is true. The guard is never NULL, and where it is true
 * neither is {@code lexical}.
 */
public record Term(TermType type, Expression guard, Expression lexical) {
    public Term(TermType type, Expression lexical) {
        this(type, TRUE, lexical);
    }

    public static Term of(Node constant) {
        return new Term(TermType.of(constant), text(TermType.textOf(constant)));
    }

    /** The literal of a value's natural datatype. */
    public static Term natural(Expression value) {
        return new Term(value.type().datatype(), template(value));
    }

    public Term onlyIf(Expression condition) {
        return new Term(type, and(guard, condition), lexical);
    }

    /** Whether the two are one term, given that both are there. */
    public Expression sameAs(Term other) {
        return type.equals(other.type) ? Equality.of(lexical, other.lexical) : FALSE;
    }

    /** Whether its template proves that this begins with a scheme. */
    public boolean isSurelyAbsolute() {
        return isFunctionsIri() || Iris.isAbsolute(Shape.of(lexical).texts().getFirst());
    }

    public boolean isSurelyRelative() {
        return sample().filter(sample -> !Iris.isAbsolute(sample)).isPresent();
    }

    public boolean isSurelyValidIri() {
        // Between the brackets of a host, even encoded text can be out of place.
        return isFunctionsIri()
                || (isSurelyAbsolute()
                        && sample().filter(sample -> Iris.isValid(sample) && !sample.contains("["))
                                .isPresent());
    }

    private boolean isFunctionsIri() {
        return lexical instanceof Apply call && call.givesIris();
    }

    /** Whether some row may make this an invalid IRI or an ill-typed literal. */
    public boolean isSuspect() {
        if (!(type instanceof TermType.Typed) || type.equals(TermType.STRING)) {
            return type.equals(TermType.IRI) && !isSurelyValidIri();
        }
        List<Expression> parts = Expressions.parts(lexical);
        ValueType held = parts.size() == 1 ? parts.getFirst().type() : ValueType.TEXT;
        boolean anyNumberFits = held.isNumeric() && type.equals(ValueType.DOUBLE.datatype());
        return !anyNumberFits && (!type.equals(held.datatype()) || held.exceedsDatatype());
    }

    /** The text with a letter in each slot, which stands for all values if every slot is encoded. */
    private Optional<String> sample() {
        Shape shape = Shape.of(lexical);
        return shape.encoded().contains(false) ? Optional.empty() : Optional.of(String.join("x", shape.texts()));
    }
}
