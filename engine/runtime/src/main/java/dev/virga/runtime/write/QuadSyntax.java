package dev.virga.runtime.write;

import dev.virga.runtime.row.Cell;

/** One RDF document, written a quad at a time. */
interface QuadSyntax {
    String RDF_NAMESPACE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

    void begin();

    /** The graph is unbound for the default graph. */
    void quad(Cell subject, Cell predicate, Cell object, Cell graph);

    /** Closes what is open, so that the text since the last pause can stand anywhere between two statements. */
    default void pause() {}

    /** Writes what stands between two such texts. */
    default void separate() {}

    void end();
}
