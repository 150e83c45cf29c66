package dev.virga.runtime.write;

import dev.virga.model.TermType;
import dev.virga.runtime.row.Cell;
import dev.virga.runtime.row.Rows;
import dev.virga.runtime.write.TermWriter.Shape;
import java.util.List;
import java.util.function.BiConsumer;

/** SPARQL 1.1 Query Results CSV, which keeps only the text of a term, and TSV, which keeps all of it. */
final class SeparatedResults implements Document {
    private static final Shape BARE = new Shape("", Escaping.NONE, "");
    private static final Shape QUOTED = new Shape("\"", Escaping.CSV, "\"");
    private static final Shape BLANK = Shape.blank("_:", "");

    private final String header;
    private final int columns;
    private final byte[] separator;
    private final byte[] lineEnd;
    private final BiConsumer<Cell, Sink> terms;
    private final Output out;

    private SeparatedResults(
            List<String> names, String separator, String lineEnd, BiConsumer<Cell, Sink> terms, Output out) {
        this.header = String.join(separator, names) + lineEnd;
        this.columns = names.size();
        this.separator = Sink.bytes(separator);
        this.lineEnd = Sink.bytes(lineEnd);
        this.terms = terms;
        this.out = out;
    }

    static Document csv(List<String> variables, Output out) {
        return new SeparatedResults(variables, ",", "\r\n", SeparatedResults::writeCsv, out);
    }

    static Document tsv(List<String> variables, Output out) {
        List<String> names = variables.stream().map(name -> "?" + name).toList();
        return new SeparatedResults(names, "\t", "\n", NQuads.terms()::write, out);
    }

    private static void writeCsv(Cell cell, Sink sink) {
        if (cell.type() instanceof TermType.Blank) {
            BLANK.write(cell, sink);
        } else if (cell.type() != null) {
            (needsQuotes(cell) ? QUOTED : BARE).write(cell, sink);
        }
    }

    /** Quotes also tell an empty string from an unbound variable. */
    private static boolean needsQuotes(Cell cell) {
        byte[] text = cell.bytes();
        for (int i = 0; i < cell.length(); i++) {
            if (text[i] == ',' || text[i] == '"' || text[i] == '\n' || text[i] == '\r') {
                return true;
            }
        }
        return cell.length() == 0;
    }

    @Override
    public void begin() {
        out.write(header);
    }

    @Override
    public void row(Rows rows) {
        for (int column = 0; column < columns; column++) {
            if (column > 0) {
                out.write(separator);
            }
            terms.accept(rows.cell(column), out);
        }
        out.write(lineEnd);
    }

    @Override
    public void end() {}
}
