package dev.virga;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.testkit.Answer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.sparql.util.NodeFactoryExtra;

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

    /** For answers of many rows and few distinct terms, each of which Jena then parses only once. */
    public static Answer longQuery(Virga virga, String sparql) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        virga.query(sparql).write(Format.TSV, out);
        Iterator<String> lines = out.toString(UTF_8).lines().iterator();
        List<String> variables = List.of(lines.next().replace("?", "").split("\t", -1));
        Map<String, Node> terms = new HashMap<>();
        List<Map<String, Node>> rows = new ArrayList<>();
        lines.forEachRemaining(line -> {
            String[] cells = line.split("\t", -1);
            assertThat(cells.length).isEqualTo(variables.size());
            Map<String, Node> row = new HashMap<>();
            for (int i = 0; i < cells.length; i++) {
                if (!cells[i].isEmpty()) {
                    row.put(variables.get(i), terms.computeIfAbsent(cells[i], NodeFactoryExtra::parseNode));
                }
            }
            rows.add(Map.copyOf(row));
        });
        return new Answer(variables, rows);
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
