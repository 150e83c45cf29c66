package dev.virga.runtime.write;

import dev.virga.runtime.row.Cell;
import dev.virga.runtime.row.Rows;

/** Passes rows to an RDF syntax, as triples of the default graph. */
final class TripleDocument implements Document {
    private final Cell defaultGraph = new Cell();
    private final QuadSyntax syntax;

    TripleDocument(QuadSyntax syntax) {
        this.syntax = syntax;
    }

    @Override
    public void begin() {
        syntax.begin();
    }

    @Override
    public void row(Rows rows) {
        syntax.quad(rows.cell(0), rows.cell(1), rows.cell(2), defaultGraph);
    }

    @Override
    public void end() {
        syntax.end();
    }
}
