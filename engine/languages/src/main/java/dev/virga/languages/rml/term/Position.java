package dev.virga.languages.rml.term;

import dev.virga.languages.rml.graph.Dialect;
import dev.virga.languages.rml.graph.Value;
import dev.virga.model.TermType;
import java.util.List;
import java.util.Locale;

/** Where a term map stands in a quad, which decides the terms that it may give. */
public enum Position {
    SUBJECT,
    PREDICATE,
    OBJECT,
    GRAPH;

    /** The property that gives a constant directly, such as {@code subject}. */
    String shortcut() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Reads a term type. Any literal is given as a string. */
    TermType termType(Value value) {
        Dialect dialect = value.graph().dialect();
        String keyword = value.keyword();
        if (keyword.equals("IRI")
                || (dialect != Dialect.R2RML
                        && List.of("URI", "UnsafeIRI", "UnsafeURI").contains(keyword))) {
            return TermType.IRI;
        }
        boolean mayBeBlank = this == SUBJECT || this == OBJECT;
        if (keyword.equals("BlankNode") && mayBeBlank) {
            return TermType.BLANK;
        }
        if (keyword.equals("Literal") && this == OBJECT) {
            return TermType.STRING;
        }
        String or = " or " + dialect.prefix();
        throw value.error("the " + value.property() + " of a " + shortcut() + " map must be " + dialect.prefix() + "IRI"
                + (mayBeBlank ? or + "BlankNode" : "") + (this == OBJECT ? or + "Literal" : "") + ", not "
                + value.shown());
    }
}
