package dev.virga.runtime.write;

import dev.virga.Format;
import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.runtime.row.Cell;
import dev.virga.runtime.row.Rows;

/** Passes rows to an RDF syntax, and refuses those that its format cannot hold. */
final class QuadDocument implements Document {
    private final Cell defaultGraph = new Cell();
    private final Format format;
    private final QuadSyntax syntax;
    private final boolean hasGraphColumn;

    QuadDocument(Format format, QuadSyntax syntax, boolean hasGraphColumn) {
        this.format = format;
        this.syntax = syntax;
        this.hasGraphColumn = hasGraphColumn;
    }

    @Override
    public void begin() {
        syntax.begin();
    }

    @Override
    public void row(Rows rows) {
        Cell graph = hasGraphColumn ? rows.cell(3) : defaultGraph;
        requireRoom(format, graph);
        syntax.quad(rows.cell(0), rows.cell(1), rows.cell(2), graph);
    }

    static void requireRoom(Format format, Cell graph) {
        if (graph.type() != null && (format == Format.NTRIPLES || format == Format.TURTLE || format == Format.RDFXML)) {
            throw new VirgaException(
                    ErrorCode.UNSUPPORTED,
                    format.id() + " cannot hold the named graph <" + graph.text() + ">; choose nquads, trig or jsonld");
        }
    }

    @Override
    public void end() {
        syntax.end();
    }
}
