package dev.virga.runtime.write;

import dev.virga.runtime.row.Cell;

/** One RDF document, written a quad at a time. */
interface QuadSyntax {
    String RDF_NAMESPACE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

    void begin();

    /** The graph is unbound for the default graph. */
    void quad(Cell subject, Cell predicate, Cell object, Cell graph);

    void end();
}
