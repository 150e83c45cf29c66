package dev.virga.languages.rml.term;

import dev.virga.languages.rml.graph.Dialect;
import dev.virga.languages.rml.graph.Resource;
import dev.virga.languages.rml.graph.Value;
import dev.virga.model.Condition;
import dev.virga.model.Formula;
import dev.virga.model.TermType;
import org.apache.jena.graph.Node;

/** Reads the join conditions of referencing object maps and of logical views. */
public final class Joins {
    private Joins() {}

    /** Whether a referencing object map means the child's own iteration, and so adds nothing to the rule. */
    public static boolean staysInRow(Resource reference, TriplesMap child, TriplesMap parent) {
        return !reference.has("condition") && isSameRow(reference, child, parent);
    }

    private static boolean isSameRow(Resource reference, TriplesMap child, TriplesMap parent) {
        return !reference.has("joinCondition") && parent.source().equals(child.source());
    }

    /** Joins the parent to the child's rule, and gives the term maps by which its subject is read. */
    public static TermMaps parent(Resource reference, TermMaps child, TriplesMap parent) {
        RuleBody body = child.expressions().body();
        for (Value condition : reference.all("condition")) {
            body.require(hasText(body.variable(child.expressions().read(condition.resource(), Escaping.NONE)), "true"));
        }
        if (isSameRow(reference, child.triplesMap(), parent)) {
            return parent.over(child.expressions().iteration(), body);
        }
        if (!reference.has("joinCondition")) {
            Dialect dialect = reference.graph().dialect();
            String problem =
                    "the parent triples map has another logical " + (dialect == Dialect.R2RML ? "table" : "source");
            if (dialect != Dialect.LEGACY) {
                throw reference.error(problem + ", so " + dialect.spell("joinCondition") + " is needed");
            }
            reference
                    .graph()
                    .warn(
                            reference.location(),
                            problem + " and there is no join condition, so every child is linked to every parent");
        }
        TermMaps terms = parent.use(body);
        require(reference, child.expressions(), terms.expressions());
        return terms;
    }

    /** Adds the join conditions of {@code owner} to the rule that both sides are in. */
    public static void require(Resource owner, Expressions child, Expressions parent) {
        for (Value value : owner.all("joinCondition")) {
            Resource condition = value.resource();
            if (Executions.isCalledBy(condition)) {
                holds(child.withParent(parent).read(condition, Escaping.NONE), child.body());
            } else {
                equal(side(condition, "child", child), side(condition, "parent", parent), child.body());
            }
        }
    }

    private static Formula side(Resource condition, String name, Expressions expressions) {
        Value value = condition.exactlyOne(name, name + "Map");
        return value.is(name) ? expressions.reference(value) : expressions.read(value.resource(), Escaping.NONE);
    }

    /** A test for equality becomes a join, so that the function is not tried on every pair of rows. */
    private static void holds(Formula test, RuleBody body) {
        if (test instanceof Formula.Execution call
                && Executions.isIdlab(call.function(), "equal")
                && call.inputs().size() == 2) {
            equal(call.inputs().getFirst().value(), call.inputs().getLast().value(), body);
        } else {
            body.require(hasText(body.variable(test), "true"));
        }
    }

    private static void equal(Formula left, Formula right, RuleBody body) {
        if (right instanceof Formula.Constant(Node node)) {
            body.require(hasText(body.variable(left), TermType.textOf(node)));
        } else if (left instanceof Formula.Constant) {
            equal(right, left, body);
        } else {
            body.require(new Condition.Join(body.variable(left), body.variable(right)));
        }
    }

    private static Condition hasText(String variable, String text) {
        return new Condition.Comparison(
                new Condition.Variable(variable), Condition.Comparator.EQUAL, new Condition.Text(text));
    }
}
