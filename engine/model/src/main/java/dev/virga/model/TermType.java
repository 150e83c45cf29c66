package dev.virga.model;

import org.apache.jena.datatypes.TypeMapper;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/** All of an RDF term but its text. Two terms are the same exactly when their types and texts are. */
public sealed interface TermType {
    String XSD = "http://www.w3.org/2001/XMLSchema#";

    TermType IRI = new Iri();
    TermType BLANK = new Blank();
    TermType STRING = xsd("string");

    record Iri() implements TermType {}

    /** The text of a blank node is its label, which may be any string. */
    record Blank() implements TermType {}

    record Typed(String datatype) implements TermType {}

    /** The tag is kept in the letter case of BCP 47, as Jena keeps it. */
    record Tagged(String language) implements TermType {
        public Tagged {
            language = NodeFactory.createLiteralLang("", language).getLiteralLanguage();
        }
    }

    static TermType xsd(String localName) {
        return new Typed(XSD + localName);
    }

    static TermType of(Node node) {
        if (!node.isLiteral()) {
            return node.isURI() ? IRI : BLANK;
        }
        String language = node.getLiteralLanguage();
        return language.isEmpty() ? new Typed(node.getLiteralDatatypeURI()) : new Tagged(language);
    }

    static String textOf(Node node) {
        if (node.isLiteral()) {
            return node.getLiteralLexicalForm();
        }
        return node.isURI() ? node.getURI() : node.getBlankNodeLabel();
    }

    default boolean isLiteral() {
        return this instanceof Typed || this instanceof Tagged;
    }

    default Node node(String text) {
        return switch (this) {
            case Iri() -> NodeFactory.createURI(text);
            case Blank() -> NodeFactory.createBlankNode(text);
            case Typed(String datatype) ->
                NodeFactory.createLiteralDT(text, TypeMapper.getInstance().getSafeTypeByName(datatype));
            case Tagged(String language) -> NodeFactory.createLiteralLang(text, language);
        };
    }
}
