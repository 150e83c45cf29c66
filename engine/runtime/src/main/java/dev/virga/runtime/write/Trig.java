package dev.virga.runtime.write;

import dev.virga.model.TermType;
import dev.virga.runtime.row.Cell;

/** TriG, which is Turtle when no quad has a graph. Neighbouring quads share their graph, subject and predicate. */
final class Trig implements QuadSyntax {
    private static final byte[] SPACE = Sink.bytes(" ");
    private static final byte[] A = Sink.bytes("a");
    private static final byte[] NEXT_OBJECT = Sink.bytes(", ");
    private static final byte[] NEXT_PREDICATE = Sink.bytes(" ;\n    ");
    private static final byte[] SUBJECT_END = Sink.bytes(" .\n");
    private static final byte[] GRAPH_START = Sink.bytes(" {\n");
    private static final byte[] GRAPH_END = Sink.bytes("}\n");

    private final Held type = Held.iri(RDF_NAMESPACE + "type");
    private final Held openGraph = new Held();
    private final Held openSubject = new Held();
    private final Held openPredicate = new Held();
    private final Prefixes prefixes;
    private final TermWriter terms;
    private final Output out;

    Trig(Prefixes prefixes, Output out) {
        this.prefixes = prefixes;
        this.terms = new TermWriter(termType -> NQuads.shape(termType, prefixes::abbreviate));
        this.out = out;
    }

    @Override
    public void begin() {
        prefixes.namespaces()
                .forEach((name, namespace) -> out.write("@prefix " + name + ": " + NQuads.iri(namespace) + " .\n"));
        if (!prefixes.namespaces().isEmpty()) {
            out.write("\n");
        }
    }

    @Override
    public void quad(Cell subject, Cell predicate, Cell object, Cell graph) {
        if (!openGraph.is(graph)) {
            pause();
            openGraph.hold(graph);
            if (graph.type() != null) {
                term(graph);
                out.write(GRAPH_START);
            }
        }
        if (!openSubject.is(subject)) {
            closeSubject();
            openSubject.hold(subject);
            term(subject);
            out.write(SPACE);
            predicate(predicate);
        } else if (!openPredicate.is(predicate)) {
            out.write(NEXT_PREDICATE);
            predicate(predicate);
        } else {
            out.write(NEXT_OBJECT);
        }
        term(object);
    }

    @Override
    public void end() {
        pause();
    }

    @Override
    public void pause() {
        closeSubject();
        if (!openGraph.isEmpty()) {
            out.write(GRAPH_END);
            openGraph.clear();
        }
    }

    private void closeSubject() {
        if (!openSubject.isEmpty()) {
            out.write(SUBJECT_END);
            openSubject.clear();
        }
    }

    private void predicate(Cell predicate) {
        openPredicate.hold(predicate);
        if (type.is(predicate)) {
            out.write(A);
        } else {
            term(predicate);
        }
        out.write(SPACE);
    }

    private void term(Cell cell) {
        if (!(cell.type() instanceof TermType.Iri && prefixes.write(cell.bytes(), cell.length(), out))) {
            terms.write(cell, out);
        }
    }
}
