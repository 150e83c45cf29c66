package dev.virga;

import java.util.Locale;

/** A way to write an answer or a graph. All text is UTF-8. */
public enum Format {
    JSON("application/sparql-results+json"),
    XML("application/sparql-results+xml"),
    CSV("text/csv"),
    TSV("text/tab-separated-values"),
    /** Aligned columns, for people. */
    TABLE("text/plain"),
    /** A workbook in which every cell is text. */
    XLSX("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    TURTLE("text/turtle"),
    NTRIPLES("application/n-triples"),
    NQUADS("application/n-quads"),
    TRIG("application/trig"),
    JSONLD("application/ld+json"),
    RDFXML("application/rdf+xml");

    private final String mediaType;

    Format(String mediaType) {
        this.mediaType = mediaType;
    }

    public String mediaType() {
        return mediaType;
    }

    /** The name on the command line, such as {@code ntriples}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether this writes RDF, as opposed to the solutions of SELECT and ASK. */
    public boolean isRdf() {
        return switch (this) {
            case JSON, XML, CSV, TSV, TABLE, XLSX -> false;
            case TURTLE, NTRIPLES, NQUADS, TRIG, JSONLD, RDFXML -> true;
        };
    }
}
