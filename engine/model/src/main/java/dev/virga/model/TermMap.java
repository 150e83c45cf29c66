package dev.virga.model;

import java.util.List;
import org.apache.jena.graph.Node;

/** How a row becomes an RDF term. An IRI that is not absolute gets the project's base IRI in front. */
public sealed interface TermMap {
    /** An IRI or a literal. */
    record Constant(Node node) implements TermMap {}

    /** A literal of the variable's natural datatype. */
    record Natural(String variable) implements TermMap {}

    /** Text and lexical forms, joined. A column is a template of one slot that is not encoded. */
    record Template(TermType type, List<Part> parts) implements TermMap {}

    /** A literal whose language tag is the value of a variable. A row with a malformed tag gives no term. */
    record Tagged(List<Part> parts, String language) implements TermMap {}

    /** A literal whose datatype IRI is the value of a variable. A row with an invalid IRI gives no term. */
    record Typed(List<Part> parts, String datatype) implements TermMap {}

    /** A URI function of the project. Each argument is the text of its parts. */
    record Call(String function, List<List<Part>> arguments) implements TermMap {}

    sealed interface Part {}

    record Text(String text) implements Part {}

    /** A variable's lexical form; if {@code encoded}, in R2RML's IRI-safe version. */
    record Slot(String variable, boolean encoded) implements Part {}
}
