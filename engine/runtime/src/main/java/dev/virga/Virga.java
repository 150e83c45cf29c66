package dev.virga;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A project's databases, seen as one RDF graph. It is safe to share between threads, and holds connection pools until
 * it is closed. Failures are {@link dev.virga.error.VirgaException}s.
 */
@SuppressWarnings("DoNotCallSuggester")
public final class Virga implements AutoCloseable {
    private Virga() {}

    public static Builder builder() {
        return new Builder();
    }

    /** Parses and plans a query. */
    public Query query(String sparql) {
        return query(sparql, List.of(), List.of());
    }

    /** The same, over the protocol's dataset, which replaces the query's own unless both lists are empty. */
    public Query query(String sparql, List<String> defaultGraphs, List<String> namedGraphs) {
        throw new UnsupportedOperationException();
    }

    /** Writes the whole graph. If {@code strict}, an invalid IRI or an ill-typed literal is a failure. */
    public Report materialize(Format format, OutputStream out, boolean strict) {
        throw new UnsupportedOperationException();
    }

    /** Checks what the project declares against the data, and returns warnings. Opening has checked the rest. */
    public List<String> validate() {
        throw new UnsupportedOperationException();
    }

    @Override
    public void close() {}

    /** The inputs: a project, loose mappings, or both. */
    public static final class Builder {
        private Builder() {}

        /** A folder with a {@code virga.yaml}, or that file. */
        public Builder project(Path project) {
            return this;
        }

        /** Adds a mapping file. */
        public Builder mapping(Path file) {
            return this;
        }

        /** The JDBC URL of the only database, in place of the project's own. */
        public Builder database(String url) {
            return this;
        }

        public Builder baseIri(String iri) {
            return this;
        }

        /** The values of <code>${NAME}</code> in the project file. There are none unless given. */
        public Builder variables(Map<String, String> values) {
            return this;
        }

        /** Reads the files, connects, and checks every rule against its source. */
        public Virga open() {
            throw new UnsupportedOperationException();
        }
    }
}
