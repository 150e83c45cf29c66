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

    Node node(String text);

    record Iri() implements TermType {
        @Override
        public Node node(String text) {
            return NodeFactory.createURI(text);
        }
    }

    /** The text of a blank node is its label, which may be any string. */
    record Blank() implements TermType {
        @Override
        public Node node(String text) {
            return NodeFactory.createBlankNode(text);
        }
    }

    record Typed(String datatype) implements TermType {
        @Override
        public Node node(String text) {
            return NodeFactory.createLiteralDT(text, TypeMapper.getInstance().getSafeTypeByName(datatype));
        }
    }

    /** The tag is kept in the letter case of BCP 47, as Jena keeps it. */
    record Tagged(String language) implements TermType {
        public Tagged {
            language = NodeFactory.createLiteralLang("", language).getLiteralLanguage();
        }

        @Override
        public Node node(String text) {
            return NodeFactory.createLiteralLang(text, language);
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

    static boolean isLiteral(TermType type) {
        return type instanceof Typed || type instanceof Tagged;
    }
}
