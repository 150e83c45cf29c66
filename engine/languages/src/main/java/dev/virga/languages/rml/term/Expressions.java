package dev.virga.languages.rml.term;

import dev.virga.languages.rml.graph.Dialect;
import dev.virga.languages.rml.graph.Resource;
import dev.virga.languages.rml.graph.Value;
import dev.virga.languages.syntax.Ceiling;
import dev.virga.languages.syntax.LiteralTypes;
import dev.virga.languages.syntax.Messages;
import dev.virga.languages.syntax.Templates;
import dev.virga.model.Formula;
import dev.virga.model.QuadMap;
import dev.virga.model.TermMap.Part;
import dev.virga.model.TermMap.Slot;
import dev.virga.model.TermMap.Text;
import dev.virga.model.TermType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.jspecify.annotations.Nullable;

/**
 * Reads expression maps against one use of a logical source.
 *
 * @param owner the triples map or view, each of which has blank nodes of its own
 * @param parent the other side, inside a join condition
 * @param callers the function calls that are being read, none of which may be its own input
 */
public record Expressions(
        Resource owner,
        Iteration iteration,
        RuleBody body,
        @Nullable Expressions parent,
        List<Node> callers) {
    private static final String[] KINDS = {
        "constant", "column", "template", "reference", "functionExecution", "functionValue"
    };

    public Expressions(Resource owner, Iteration iteration, RuleBody body) {
        this(owner, iteration, body, null, List.of());
    }

    Expressions withParent(Expressions other) {
        return new Expressions(owner, iteration, body, other, callers);
    }

    Expressions inside(Value call) {
        if (callers.contains(call.node())) {
            throw call.error("the function call " + call.shown() + " is an input of itself");
        }
        Ceiling.DEPTH.check(callers.size(), call::error);
        return new Expressions(
                owner,
                iteration,
                body,
                parent,
                Stream.concat(callers.stream(), Stream.of(call.node())).toList());
    }

    /** Whether a map has a constant, a reference, a template or a function. */
    public static boolean hasExpression(Resource map) {
        return map.has(KINDS);
    }

    public Formula read(Resource map, Escaping escaping) {
        Formula value = unconditional(map, escaping);
        List<Value> conditions = map.all("condition");
        // Each condition wraps the value in one more level.
        Ceiling.DEPTH.check(conditions.size(), map::error);
        for (Value condition : conditions) {
            value = new Formula.When(inside(condition).read(condition.resource(), Escaping.NONE), value);
        }
        return value;
    }

    private Formula unconditional(Resource map, Escaping escaping) {
        Optional<Value> ofParent = map.atMostOne("parentTermMap");
        if (ofParent.isPresent()) {
            if (parent == null) {
                throw ofParent.get().error(ofParent.get().property() + " is allowed only in a join condition");
            }
            return parent.input(ofParent.get().resource(), escaping);
        }
        if (!hasExpression(map)
                && map.graph().dialect() != Dialect.R2RML
                && map.atMostOne("termType")
                        .filter(type -> type.keyword().equals("BlankNode"))
                        .isPresent()) {
            return new Formula.Template(freshLabel(map));
        }
        Value kind = map.exactlyOne(KINDS);
        if (kind.is("constant")) {
            return new Formula.Constant(constant(kind));
        }
        if (kind.is("template")) {
            return new Formula.Template(
                    Templates.parse(kind.string(), name -> slot(variable(name, kind), escaping), kind::error));
        }
        return kind.is("column") || kind.is("reference")
                ? reference(kind)
                : new Executions(inside(kind)).read(map, kind, escaping);
    }

    /** An input of a function, whose own term type says how its template is filled. */
    Formula input(Resource map, Escaping byDefault) {
        return read(map, Escaping.declaredBy(map).orElse(byDefault));
    }

    Formula reference(Value reference) {
        return new Formula.Variable(variable(reference.string(), reference));
    }

    private String variable(String reference, Value origin) {
        return callers.isEmpty() ? iteration.variable(reference, origin) : iteration.input(reference, origin);
    }

    private Slot slot(String variable, Escaping escaping) {
        return escaping == Escaping.URI
                ? new Slot(body.variable(new Formula.UriSafe(new Formula.Variable(variable))), false)
                : new Slot(variable, escaping == Escaping.IRI);
    }

    /** The label of a blank node that a map makes anew in each iteration. */
    public List<Part> freshLabel(Resource map) {
        List<Part> parts = new ArrayList<>();
        String text = map.graph().label(owner) + "/" + map.graph().label(map) + "/";
        for (String variable : iteration.identity()) {
            parts.add(new Text(parts.isEmpty() ? text : "/"));
            parts.add(new Slot(variable, false));
        }
        return List.copyOf(parts);
    }

    /** The text of a value. A template stays one under a condition, so that the planner can still reason about it. */
    public List<Part> parts(Formula value) {
        return switch (value) {
            case Formula.Constant(Node node) -> List.of(new Text(TermType.textOf(node)));
            case Formula.Template(List<Part> parts) -> parts;
            case Formula.When(Formula condition, Formula.Template(List<Part> parts))
            when Templates.hasSlots(parts) -> {
                Slot first = (Slot) parts.stream()
                        .filter(Slot.class::isInstance)
                        .findFirst()
                        .orElseThrow();
                Slot guarded = new Slot(
                        body.variable(new Formula.When(condition, new Formula.Variable(first.variable()))),
                        first.encoded());
                yield parts.stream()
                        .map(part -> part.equals(first) ? guarded : part)
                        .toList();
            }
            default -> List.of(new Slot(body.variable(value), false));
        };
    }

    static Node constant(Value value) {
        Node node = value.node();
        if (node.isURI()) {
            return NodeFactory.createURI(
                    value.keyword().equals("defaultGraph") ? QuadMap.DEFAULT_GRAPH_IRI : value.iri());
        }
        if (!node.isLiteral()) {
            throw value.error(value.property() + " needs an IRI or a literal; a term map goes under a property such as "
                    + value.graph().dialect().spell("objectMap"));
        }
        if (node.getLiteralBaseDirection() != null) {
            throw value.error(Messages.unsupported("a literal with a text direction"));
        }
        String language = node.getLiteralLanguage();
        TermType type = language.isEmpty()
                ? LiteralTypes.typed(value.checked(node.getLiteralDatatypeURI()), value.location())
                : LiteralTypes.tagged(language, value.location());
        return type.node(node.getLiteralLexicalForm());
    }
}
