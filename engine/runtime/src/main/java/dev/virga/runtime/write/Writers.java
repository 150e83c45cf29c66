package dev.virga.runtime.write;

import dev.virga.Format;
import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.runtime.row.Rows;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes answers and graphs. Nothing reaches the stream until the first row has been fetched, so an early failure can
 * still be reported in place of the answer. After a failure the document is neither finished nor flushed. The stream
 * and the rows stay open.
 */
public final class Writers {
    /** The standard has no table for ASK. This header is the one that Jena reads. */
    private static final String ASK_HEADER = "_askResult";

    private Writers() {}

    public static void solutions(Format format, Rows rows, OutputStream stream) {
        Output out = new Output(stream);
        List<String> variables = rows.variables();
        Document document = switch (format) {
            case JSON -> new JsonResults(variables, out);
            case XML -> new XmlResults(variables, out);
            case CSV -> SeparatedResults.csv(variables, out);
            case TSV -> SeparatedResults.tsv(variables, out);
            case TABLE -> new TableResults(variables, out);
            case XLSX -> new Spreadsheet(variables, out);
            case TURTLE, NTRIPLES, NQUADS, TRIG, JSONLD, RDFXML -> throw wrongFamily(format, "the answer to SELECT");
        };
        write(document, rows, out);
    }

    public static void bool(Format format, boolean answer, OutputStream stream) {
        Output out = new Output(stream);
        switch (format) {
            case JSON -> out.write(JsonResults.bool(answer));
            case XML -> out.write(XmlResults.bool(answer));
            case CSV -> out.write(ASK_HEADER + "\r\n" + answer + "\r\n");
            case TSV -> out.write("?" + ASK_HEADER + "\n" + answer + "\n");
            case TABLE -> out.write(answer + "\n");
            case XLSX -> Spreadsheet.bool(ASK_HEADER, answer, out);
            case TURTLE, NTRIPLES, NQUADS, TRIG, JSONLD, RDFXML -> throw wrongFamily(format, "the answer to ASK");
        }
        out.flush();
    }

    /** Writes rows of subject, predicate and object. */
    public static void triples(Format format, Rows rows, Map<String, String> prefixes, OutputStream stream) {
        Output out = new Output(stream);
        write(new TripleDocument(syntax(format, prefixes, out)), rows, out);
    }

    static void requireRdf(Format format) {
        if (!format.isRdf()) {
            throw wrongFamily(format, "a graph");
        }
    }

    static QuadSyntax syntax(Format format, Map<String, String> prefixes, Output out) {
        return switch (format) {
            case NTRIPLES, NQUADS -> new NQuads(out);
            case TURTLE, TRIG -> new Trig(new Prefixes(prefixes), out);
            case JSONLD -> new JsonLd(out);
            case RDFXML -> new RdfXml(new Prefixes(prefixes), out);
            case JSON, XML, CSV, TSV, TABLE, XLSX -> throw wrongFamily(format, "a graph");
        };
    }

    private static void write(Document document, Rows rows, Output out) {
        boolean more = rows.next();
        document.begin();
        for (; more; more = rows.next()) {
            document.row(rows);
        }
        document.end();
        out.flush();
    }

    private static VirgaException wrongFamily(Format format, String content) {
        String others = Stream.of(Format.values())
                .filter(other -> other.isRdf() != format.isRdf())
                .map(Format::id)
                .collect(Collectors.joining(", "));
        return new VirgaException(
                ErrorCode.UNSUPPORTED, content + " cannot be written as " + format.id() + "; choose one of " + others);
    }
}
