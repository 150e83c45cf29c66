package dev.virga.runtime.write;

import static java.util.Objects.requireNonNull;

import dev.virga.model.TermType;
import dev.virga.runtime.row.Cell;
import dev.virga.runtime.write.TermWriter.Shape;
import java.util.stream.Stream;

/** Expanded JSON-LD. Neighbouring quads of one subject share a node object; a reader merges those with one id. */
final class JsonLd implements QuadSyntax {
    private static final int MOST_KEYS = 64;
    private static final byte[] NEXT = Sink.bytes(",");
    private static final byte[] NODE_START = Sink.bytes("\n{\"@id\":");
    private static final byte[] GRAPH_START = Sink.bytes(",\"@graph\":[");
    private static final byte[] VALUES_START = Sink.bytes(":[");
    private static final byte[] NEXT_KEY = Sink.bytes("],");
    private static final byte[] CLOSE = Sink.bytes("]}");

    private final TermWriter ids = new TermWriter(
            type -> type.equals(TermType.BLANK) ? Shape.blank("\"_:", "\"") : new Shape("\"", Escaping.STRING, "\""));
    private final TermWriter values = new TermWriter(JsonLd::shape);
    private final Held type = Held.iri(RDF_NAMESPACE + "type");
    private final Held typeKeyword = Held.iri("@type");
    private final Held openGraph = new Held();
    private final Held openSubject = new Held();
    /** The keys of the open node object, which JSON does not let us repeat. */
    private final Held[] keys = Stream.generate(Held::new).limit(MOST_KEYS).toArray(Held[]::new);

    private final Output out;
    private int keyCount;
    private boolean firstInArray = true;

    JsonLd(Output out) {
        this.out = out;
    }

    private static Shape shape(TermType type) {
        return switch (type) {
            case TermType.Iri() -> new Shape("{\"@id\":\"", Escaping.STRING, "\"}");
            case TermType.Blank() -> Shape.blank("{\"@id\":\"_:", "\"}");
            case TermType.Tagged(String language) -> literal(JsonResults.member("@language", language));
            case TermType.Typed(String datatype) ->
                literal(type.equals(TermType.STRING) ? "" : JsonResults.member("@type", datatype));
        };
    }

    private static Shape literal(String annotation) {
        return new Shape("{\"@value\":\"", Escaping.STRING, "\"" + annotation + "}");
    }

    @Override
    public void begin() {
        out.write("[");
    }

    @Override
    public void quad(Cell subject, Cell predicate, Cell object, Cell graph) {
        if (!openGraph.is(graph)) {
            closeGraph();
            openGraph.hold(graph);
            if (graph.type() != null) {
                startNode(graph);
                out.write(GRAPH_START);
                firstInArray = true;
            }
        }
        boolean isClass = type.is(predicate) && !TermType.isLiteral(requireNonNull(object.type()));
        Cell key = isClass ? typeKeyword.cell() : predicate;
        boolean sameSubject = openSubject.is(subject);
        if (sameSubject && keys[keyCount - 1].is(key)) {
            out.write(NEXT);
        } else if (sameSubject && hasRoomFor(key)) {
            out.write(NEXT_KEY);
            startKey(key);
        } else {
            closeSubject();
            openSubject.hold(subject);
            startNode(subject);
            out.write(NEXT);
            startKey(key);
        }
        (isClass ? ids : values).write(object, out);
    }

    @Override
    public void pause() {
        closeGraph();
        openGraph.clear();
        firstInArray = true;
    }

    @Override
    public void separate() {
        out.write(NEXT);
    }

    @Override
    public void end() {
        closeGraph();
        out.write("\n]\n");
    }

    private boolean hasRoomFor(Cell key) {
        for (int i = 0; i < keyCount; i++) {
            if (keys[i].is(key)) {
                return false;
            }
        }
        return keyCount < keys.length;
    }

    private void startNode(Cell id) {
        if (!firstInArray) {
            out.write(NEXT);
        }
        firstInArray = false;
        out.write(NODE_START);
        ids.write(id, out);
    }

    private void startKey(Cell key) {
        keys[keyCount++].hold(key);
        ids.write(key, out);
        out.write(VALUES_START);
    }

    private void closeSubject() {
        if (!openSubject.isEmpty()) {
            out.write(CLOSE);
            openSubject.clear();
            keyCount = 0;
        }
    }

    private void closeGraph() {
        closeSubject();
        if (!openGraph.isEmpty()) {
            out.write(CLOSE);
        }
    }
}
