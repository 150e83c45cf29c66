package dev.virga.testkit;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.rowset.RowSetReaderRegistry;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.exec.QueryExecResult;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.sys.JenaSystem;

/**
 * Any answer as rows, in order and with its duplicates. A row has only its bound variables. RDF has a row for each
 * quad, and ASK has one row.
 */
public record Answer(List<String> variables, List<Map<String, Node>> rows) {
    static {
        JenaSystem.init();
    }

    public static Answer of(RowSet solutions) {
        List<Var> variables = solutions.getResultVars();
        List<Map<String, Node>> rows = new ArrayList<>();
        solutions.forEachRemaining(solution -> {
            Map<String, Node> row = new HashMap<>();
            variables.stream()
                    .filter(solution::contains)
                    .forEach(variable -> row.put(variable.getVarName(), solution.get(variable)));
            rows.add(Map.copyOf(row));
        });
        return new Answer(Var.varNames(variables), rows);
    }

    public static Answer of(boolean truth) {
        return new Answer(
                List.of("ask"),
                List.of(Map.of("ask", NodeValue.booleanReturn(truth).asNode())));
    }

    public static Answer ofQuads(Stream<Quad> quads) {
        return new Answer(List.of("s", "p", "o", "g"), quads.map(Answer::row).toList());
    }

    public static Answer ofTriples(Stream<Triple> triples) {
        return ofQuads(triples.map(triple -> Quad.create(Quad.defaultGraphIRI, triple)));
    }

    /** Reads a file in the format that its name shows, which may end in {@code .gz}. */
    public static Answer read(Path file) {
        String name = file.toString();
        try (InputStream stored = Files.newInputStream(file);
                InputStream in = name.endsWith(".gz") ? new GZIPInputStream(stored) : stored) {
            return read(in, RDFLanguages.pathnameToLang(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads SPARQL results or RDF. IRIs are taken as written. */
    public static Answer read(InputStream in, Lang lang) {
        if (RowSetReaderRegistry.isRegistered(lang)) {
            QueryExecResult result = RowSetReaderRegistry.createReader(lang).readAny(in, new Context());
            return result.isBoolean() ? of(result.booleanResult()) : of(result.rowSet());
        }
        Stream.Builder<Quad> quads = Stream.builder();
        RDFParser.source(in)
                .lang(lang)
                .checking(false)
                .resolveURIs(false)
                .errorHandler(ErrorHandlerFactory.errorHandlerExceptionOnError())
                .parse(new StreamRDFBase() {
                    @Override
                    public void triple(Triple triple) {
                        quad(Quad.create(Quad.defaultGraphIRI, triple));
                    }

                    @Override
                    public void quad(Quad quad) {
                        quads.add(quad);
                    }
                });
        return ofQuads(quads.build());
    }

    public Answer distinct() {
        return new Answer(variables, rows.stream().distinct().toList());
    }

    private static Map<String, Node> row(Quad quad) {
        return quad.isDefaultGraph()
                ? Map.of("s", quad.getSubject(), "p", quad.getPredicate(), "o", quad.getObject())
                : Map.of("s", quad.getSubject(), "p", quad.getPredicate(), "o", quad.getObject(), "g", quad.getGraph());
    }
}
