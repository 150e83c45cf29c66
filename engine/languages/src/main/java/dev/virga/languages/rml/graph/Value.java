package dev.virga.languages.rml.graph;

import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.languages.syntax.Messages;
import dev.virga.model.Iris;
import java.util.List;
import org.apache.jena.graph.Node;

/** The value of a property, such as {@code rr:column}, where it is written. */
public record Value(MappingGraph graph, Term property, Node node, Location location) {
    public boolean is(String name) {
        return property.name().equals(name);
    }

    /** The local name of a term of the mapping vocabularies, such as {@code BlankNode}; otherwise empty. */
    public String keyword() {
        return Term.of(node).map(Term::name).orElse("");
    }

    /** The value as a message shows it. */
    public String shown() {
        if (node.isLiteral()) {
            return "'" + node.getLiteralLexicalForm() + "'";
        }
        return Term.of(node)
                .map(Term::toString)
                .orElse(node.isURI() ? "<" + node.getURI().replace(Triples.NO_BASE, "") + ">" : "[ ]");
    }

    /** Whether the mapping says anything about it. */
    public boolean isDescribed() {
        return !graph.about(node).isEmpty();
    }

    public boolean bool() {
        return switch (string()) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw error(property + " must be true or false, not " + shown());
        };
    }

    /** The members of an RDF list, each as a value of the same property. */
    public List<Value> list() {
        return graph.members(this);
    }

    public Resource resource() {
        if (!node.isURI() && !node.isBlank()) {
            throw error(property + " needs a description in [ ], not a literal");
        }
        return graph.resource(node, location);
    }

    public String string() {
        if (!node.isLiteral()) {
            throw error(property + " needs a string in quotes");
        }
        return node.getLiteralLexicalForm();
    }

    public String iri() {
        if (!node.isURI()) {
            throw error(property + " needs an IRI here");
        }
        return checked(node.getURI());
    }

    /** An IRI that this value holds, which is to appear in the graph. */
    public String checked(String iri) {
        if (iri.startsWith(Triples.NO_BASE)) {
            throw error("the IRI <" + iri.substring(Triples.NO_BASE.length())
                    + "> is relative; write it in full, or add @base to the document");
        }
        if (!Iris.isValid(iri)) {
            throw error("<" + iri + "> is not a valid IRI");
        }
        return iri;
    }

    public VirgaException error(String detail) {
        return Messages.invalidMapping(location, detail);
    }
}
