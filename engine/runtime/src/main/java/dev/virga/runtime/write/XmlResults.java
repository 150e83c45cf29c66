package dev.virga.runtime.write;

import dev.virga.model.TermType;
import dev.virga.runtime.row.Cell;
import dev.virga.runtime.row.Rows;
import dev.virga.runtime.write.TermWriter.Shape;
import java.util.List;

/** SPARQL Query Results XML, with one solution on each line. */
final class XmlResults implements Document {
    static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

    private static final String START = DECLARATION + "<sparql xmlns=\"http://www.w3.org/2005/sparql-results#\">\n";
    private static final byte[] ROW_START = Sink.bytes("<result>");
    private static final byte[] ROW_END = Sink.bytes("</result>\n");
    private static final byte[] BINDING_END = Sink.bytes("</binding>");

    private final TermWriter terms = new TermWriter(XmlResults::shape);
    private final List<String> variables;
    private final byte[][] bindings;
    private final Output out;

    XmlResults(List<String> variables, Output out) {
        this.variables = variables;
        this.bindings = variables.stream()
                .map(name -> Sink.bytes("<binding" + attribute("name", name) + ">"))
                .toArray(byte[][]::new);
        this.out = out;
    }

    static String bool(boolean answer) {
        return START + "<head/>\n<boolean>" + answer + "</boolean>\n</sparql>\n";
    }

    private static Shape shape(TermType type) {
        return switch (type) {
            case TermType.Iri() -> new Shape("<uri>", Escaping.XML, "</uri>");
            case TermType.Blank() -> Shape.blank("<bnode>", "</bnode>");
            case TermType.Tagged(String language) -> literal(attribute("xml:lang", language));
            case TermType.Typed(String datatype) ->
                literal(type.equals(TermType.STRING) ? "" : attribute("datatype", datatype));
        };
    }

    private static Shape literal(String annotation) {
        return new Shape("<literal" + annotation + ">", Escaping.XML, "</literal>");
    }

    static String attribute(String name, String value) {
        return " " + name + "=\"" + Escaping.XML.apply(value) + "\"";
    }

    @Override
    public void begin() {
        out.write(START + "<head>");
        variables.forEach(name -> out.write("<variable" + attribute("name", name) + "/>"));
        out.write("</head>\n<results>\n");
    }

    @Override
    public void row(Rows rows) {
        out.write(ROW_START);
        for (int column = 0; column < bindings.length; column++) {
            Cell cell = rows.cell(column);
            if (cell.type() != null) {
                out.write(bindings[column]);
                terms.write(cell, out);
                out.write(BINDING_END);
            }
        }
        out.write(ROW_END);
    }

    @Override
    public void end() {
        out.write("</results>\n</sparql>\n");
    }
}
