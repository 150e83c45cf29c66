package dev.virga;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.testkit.Answer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import org.apache.jena.riot.RDFLanguages;

/** What Virga writes, read back as a client would read it. */
public final class Replies {
    private Replies() {}

    public static Answer query(Virga virga, String sparql) {
        return query(virga, sparql, Format.JSON);
    }

    /** Solutions travel in {@code format}. A graph travels as N-Triples, and is a set. */
    public static Answer query(Virga virga, String sparql, Format format) {
        Query query = virga.query(sparql);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        if (query.givesRdf()) {
            query.write(Format.NTRIPLES, out);
            return read(out, Format.NTRIPLES).distinct();
        }
        query.write(format, out);
        return read(out, format);
    }

    /** The quads as written, so a duplicate shows as a difference. */
    public static Answer materialize(Virga virga, boolean strict) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Report report = virga.materialize(Format.NQUADS, out, strict);
        Answer quads = read(out, Format.NQUADS);
        assertThat(report.quads())
                .as("quads in the report")
                .isEqualTo(quads.rows().size());
        return quads;
    }

    private static Answer read(ByteArrayOutputStream out, Format format) {
        try {
            return Answer.read(
                    new ByteArrayInputStream(out.toByteArray()), RDFLanguages.contentTypeToLang(format.mediaType()));
        } catch (RuntimeException e) {
            String text = out.toString(UTF_8);
            throw new AssertionError("not " + format + ":\n" + text.substring(0, Math.min(text.length(), 2000)), e);
        }
    }
}
