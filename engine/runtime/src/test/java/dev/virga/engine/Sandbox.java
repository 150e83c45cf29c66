package dev.virga.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.Format;
import dev.virga.Query;
import dev.virga.Virga;
import dev.virga.functions.Functions;
import dev.virga.model.FunctionHost;
import dev.virga.model.Limit;
import dev.virga.model.Limits;
import dev.virga.testkit.Collation;
import dev.virga.testkit.TestDatabase;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A project of one mapping over a schema of its own. */
final class Sandbox implements AutoCloseable {
    private static final String PREFIXES = "PREFIX ex: <http://ex/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n";

    final TestDatabase database;
    private final Path folder;
    private FunctionHost host = new Functions();
    private Limits limits = Limits.DEFAULT;
    private Virga virga;

    Sandbox(Path folder, String sql, String rules) {
        this.folder = folder;
        database = TestDatabase.schema(Collation.LINGUISTIC).execute(sql);
        file("rules", "@prefix ex: <http://ex/> . @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n" + rules);
        settings("");
    }

    Sandbox settings(String yaml) {
        return file("virga.yaml", "sources: { db: { url: \"${URL}\" } }\nmappings: [rules]\n" + yaml);
    }

    Sandbox limit(Limit limit, long most) {
        limits = limits.with(limit, most);
        return this;
    }

    Sandbox host(FunctionHost functions) {
        host = functions;
        return this;
    }

    Sandbox file(String name, String content) {
        try {
            Files.writeString(folder.resolve(name), content);
            return this;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Virga virga() {
        if (virga == null) {
            virga = Virga.builder()
                    .project(folder)
                    .host(host)
                    .limits(limits)
                    .variables(Map.of("URL", database.url()))
                    .open();
        }
        return virga;
    }

    Query query(String sparql) {
        return virga().query(PREFIXES + sparql);
    }

    /** The rows in TSV with no header, or the triples in N-Triples. */
    List<String> rows(String sparql) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Query query = query(sparql);
        query.write(query.givesRdf() ? Format.NTRIPLES : Format.TSV, out);
        return out.toString(UTF_8).lines().skip(query.givesRdf() ? 0 : 1).toList();
    }

    /** The rows in CSV with no header: only the texts of the terms. */
    List<String> texts(String sparql) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        query(sparql).write(Format.CSV, out);
        return out.toString(UTF_8).lines().skip(1).toList();
    }

    /** The one statement of a query that runs wholly in the database. */
    String sql(String sparql) {
        String explanation = query(sparql).explain();
        assertThat(explanation).doesNotContain("Jena:", "statement 2");
        return explanation.substring(explanation.indexOf("SQL for source"), explanation.lastIndexOf("Parameters"));
    }

    @Override
    public void close() {
        if (virga != null) {
            virga.close();
        }
        database.close();
    }
}
