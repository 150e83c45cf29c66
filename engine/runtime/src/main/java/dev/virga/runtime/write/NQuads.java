package dev.virga.runtime.write;

import dev.virga.model.TermType;
import dev.virga.runtime.row.Cell;
import dev.virga.runtime.write.TermWriter.Shape;
import java.util.function.UnaryOperator;

/** N-Quads, which is N-Triples when no quad has a graph. */
final class NQuads implements QuadSyntax {
    private static final byte[] SPACE = Sink.bytes(" ");
    private static final byte[] END = Sink.bytes(" .\n");

    private final TermWriter terms = terms();
    private final Output out;

    NQuads(Output out) {
        this.out = out;
    }

    /** Writes terms in full. */
    static TermWriter terms() {
        return new TermWriter(type -> shape(type, NQuads::iri));
    }

    static String iri(String iri) {
        return "<" + Escaping.IRI.apply(iri) + ">";
    }

    /** The form of a term in the Turtle family, whose members differ in how they write a datatype. */
    static Shape shape(TermType type, UnaryOperator<String> datatypes) {
        return switch (type) {
            case TermType.Iri() -> new Shape("<", Escaping.IRI, ">");
            case TermType.Blank() -> Shape.blank("_:", "");
            case TermType.Tagged(String language) -> new Shape("\"", Escaping.STRING, "\"@" + language);
            case TermType.Typed(String datatype) ->
                new Shape(
                        "\"",
                        Escaping.STRING,
                        type.equals(TermType.STRING) ? "\"" : "\"^^" + datatypes.apply(datatype));
        };
    }

    @Override
    public void begin() {}

    @Override
    public void quad(Cell subject, Cell predicate, Cell object, Cell graph) {
        terms.write(subject, out);
        out.write(SPACE);
        terms.write(predicate, out);
        out.write(SPACE);
        terms.write(object, out);
        if (graph.type() != null) {
            out.write(SPACE);
            terms.write(graph, out);
        }
        out.write(END);
    }

    @Override
    public void end() {}
}
