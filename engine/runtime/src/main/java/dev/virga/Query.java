package dev.virga;

import java.io.OutputStream;

/** One run of a planned SPARQL query. */
@SuppressWarnings("DoNotCallSuggester")
public final class Query {
    Query() {}

    /** Whether the answer is RDF (CONSTRUCT, DESCRIBE), and so needs a format that {@link Format#isRdf is RDF}. */
    public boolean givesRdf() {
        throw new UnsupportedOperationException();
    }

    /**
     * Runs the query and streams its answer, blocking while {@code out} does. Nothing is written before the first row
     * has arrived, and after a failure the document is left unfinished. The stream is flushed, not closed.
     */
    public void write(Format format, OutputStream out) {
        throw new UnsupportedOperationException();
    }

    /** The rules used, the plan, the SQL, and what runs where. For people: the layout may change. */
    public String explain() {
        throw new UnsupportedOperationException();
    }

    /** Stops {@link #write} from another thread, in the database too. It may block briefly. */
    public void cancel() {
        throw new UnsupportedOperationException();
    }
}
