package dev.virga.languages.r2rml;

import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.languages.syntax.Messages;
import dev.virga.model.Iris;
import org.apache.jena.graph.Node;

/** The value of an R2RML property, such as {@code rr:column}, where it is written. */
record Value(MappingGraph graph, String property, Node node, Location location) {
    boolean is(String localName) {
        return property.equals("rr:" + localName);
    }

    Resource resource() {
        if (!node.isURI() && !node.isBlank()) {
            throw error(property + " needs a description in [ ], not a literal");
        }
        return graph.resource(node, location);
    }

    String string() {
        if (!node.isLiteral()) {
            throw error(property + " needs a string in quotes");
        }
        return node.getLiteralLexicalForm();
    }

    String iri() {
        if (!node.isURI()) {
            throw error(property + " needs an IRI here");
        }
        return checked(node.getURI());
    }

    /** An IRI that this value holds, which is to appear in the graph. */
    String checked(String iri) {
        if (iri.startsWith(Turtle.NO_BASE)) {
            throw error("the IRI <" + iri.substring(Turtle.NO_BASE.length())
                    + "> is relative; write it in full, or add @base to the document");
        }
        if (!Iris.isValid(iri)) {
            throw error("<" + iri + "> is not a valid IRI");
        }
        return iri;
    }

    VirgaException error(String detail) {
        return Messages.invalidMapping(location, detail);
    }
}
