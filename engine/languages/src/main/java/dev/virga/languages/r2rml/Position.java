package dev.virga.languages.r2rml;

import dev.virga.model.TermType;
import java.util.Locale;

/** Where a term map stands in a quad, which decides the terms that it may give. */
enum Position {
    SUBJECT("rr:IRI", "rr:BlankNode"),
    PREDICATE("rr:IRI"),
    OBJECT("rr:IRI", "rr:BlankNode", "rr:Literal"),
    GRAPH("rr:IRI");

    private final String termTypes;

    Position(String... termTypes) {
        this.termTypes = String.join(" or ", termTypes);
    }

    /** The property that gives a constant directly, such as {@code subject}. */
    String shortcut() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The property that gives a term map, such as {@code subjectMap}. */
    String map() {
        return shortcut() + "Map";
    }

    /** Reads an {@code rr:termType}. Any literal is given as a string. */
    TermType termType(Value value) {
        if (value.node().hasURI(MappingGraph.RR + "IRI")) {
            return TermType.IRI;
        }
        if (value.node().hasURI(MappingGraph.RR + "BlankNode") && (this == SUBJECT || this == OBJECT)) {
            return TermType.BLANK;
        }
        if (value.node().hasURI(MappingGraph.RR + "Literal") && this == OBJECT) {
            return TermType.STRING;
        }
        throw value.error("the rr:termType of a " + shortcut() + " map must be " + termTypes);
    }
}
