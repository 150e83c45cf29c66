package dev.virga.runtime.write;

import dev.virga.model.TermType;
import dev.virga.runtime.row.Cell;
import dev.virga.runtime.row.Rows;
import dev.virga.runtime.write.TermWriter.Shape;
import java.util.List;

/** SPARQL 1.1 Query Results JSON, with one solution on each line. */
final class JsonResults implements Document {
    private static final byte[] FIRST_ROW = Sink.bytes("\n{");
    private static final byte[] NEXT_ROW = Sink.bytes(",\n{");
    private static final byte[] ROW_END = Sink.bytes("}");

    private final TermWriter terms = new TermWriter(JsonResults::shape);
    private final List<String> names;
    private final byte[][] keys;
    private final Output out;
    private boolean first = true;

    JsonResults(List<String> variables, Output out) {
        this.names = variables.stream()
                .map(name -> '"' + Escaping.STRING.apply(name) + '"')
                .toList();
        this.keys = names.stream().map(name -> Sink.bytes("," + name + ":")).toArray(byte[][]::new);
        this.out = out;
    }

    static String bool(boolean answer) {
        return "{\"head\":{},\"boolean\":" + answer + "}\n";
    }

    private static Shape shape(TermType type) {
        return switch (type) {
            case TermType.Iri() -> new Shape("{\"type\":\"uri\",\"value\":\"", Escaping.STRING, "\"}");
            case TermType.Blank() -> Shape.blank("{\"type\":\"bnode\",\"value\":\"", "\"}");
            case TermType.Tagged(String language) -> literal(member("xml:lang", language));
            case TermType.Typed(String datatype) ->
                literal(type.equals(TermType.STRING) ? "" : member("datatype", datatype));
        };
    }

    private static Shape literal(String annotation) {
        return new Shape("{\"type\":\"literal\",\"value\":\"", Escaping.STRING, "\"" + annotation + "}");
    }

    static String member(String key, String value) {
        return ",\"" + key + "\":\"" + Escaping.STRING.apply(value) + "\"";
    }

    @Override
    public void begin() {
        out.write("{\"head\":{\"vars\":[" + String.join(",", names) + "]},\"results\":{\"bindings\":[");
    }

    @Override
    public void row(Rows rows) {
        out.write(first ? FIRST_ROW : NEXT_ROW);
        first = false;
        int skipComma = 1;
        for (int column = 0; column < keys.length; column++) {
            Cell cell = rows.cell(column);
            if (cell.type() != null) {
                out.write(keys[column], skipComma, keys[column].length);
                terms.write(cell, out);
                skipComma = 0;
            }
        }
        out.write(ROW_END);
    }

    @Override
    public void end() {
        out.write("\n]}}\n");
    }
}
