package dev.virga.suite;

import dev.virga.model.TermType;
import dev.virga.testkit.TestDatabase;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.Quad;

/** Stores any RDF dataset in tables, one for each combination of term types, with R2RML that gives it back. */
final class QuadTables {
    private record Shape(TermType subject, TermType object, boolean named) {}

    private QuadTables() {}

    /** Fills the database, and returns the mapping. */
    static String store(DatasetGraph dataset, TestDatabase database) {
        Map<Shape, List<Quad>> tables = new LinkedHashMap<>();
        // Even an empty dataset needs a triples map.
        tables.put(new Shape(TermType.IRI, TermType.IRI, false), new ArrayList<>());
        dataset.stream()
                .forEach(quad -> tables.computeIfAbsent(shapeOf(quad), shape -> new ArrayList<>())
                        .add(quad));

        StringBuilder sql = new StringBuilder();
        StringBuilder mapping = new StringBuilder("@prefix rr: <http://www.w3.org/ns/r2rml#> .\n");
        int number = 0;
        for (Map.Entry<Shape, List<Quad>> table : tables.entrySet()) {
            String name = "quads" + number++;
            sql.append("CREATE TABLE " + name + " (s text, p text, o text, g text, PRIMARY KEY (s, p, o, g));\n");
            table.getValue().forEach(quad -> sql.append("INSERT INTO " + name + " VALUES " + row(quad) + ";\n"));
            mapping.append(triplesMap(name, table.getKey()));
        }
        database.execute(sql.toString());
        return mapping.toString();
    }

    private static Shape shapeOf(Quad quad) {
        return new Shape(TermType.of(quad.getSubject()), TermType.of(quad.getObject()), !quad.isDefaultGraph());
    }

    private static String row(Quad quad) {
        return Stream.of(quad.getSubject(), quad.getPredicate(), quad.getObject(), quad.getGraph())
                .map(term -> "'" + TermType.textOf(term).replace("'", "''") + "'")
                .collect(Collectors.joining(", ", "(", ")"));
    }

    private static String triplesMap(String table, Shape shape) {
        return """
                <http://example.org/map/%1$s> rr:logicalTable [ rr:tableName "%1$s" ] ;
                  rr:subjectMap [ rr:column "s" ; %2$s %3$s ] ;
                  rr:predicateObjectMap [ rr:predicateMap [ rr:column "p" ] ; rr:objectMap [ rr:column "o" ; %4$s ] ] .
                """.formatted(
                        table,
                        declaration(shape.subject()),
                        shape.named() ? "; rr:graphMap [ rr:column \"g\" ]" : "",
                        declaration(shape.object()));
    }

    private static String declaration(TermType type) {
        return switch (type) {
            case TermType.Iri unused -> "rr:termType rr:IRI";
            case TermType.Blank unused -> "rr:termType rr:BlankNode";
            case TermType.Typed typed -> "rr:datatype <" + typed.datatype() + ">";
            case TermType.Tagged tagged -> "rr:language \"" + tagged.language() + "\"";
        };
    }
}
