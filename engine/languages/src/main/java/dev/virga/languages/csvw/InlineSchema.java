package dev.virga.languages.csvw;

import dev.virga.error.Location;
import dev.virga.languages.csvw.Description.Role;
import dev.virga.languages.csvw.Json.Kind;
import dev.virga.languages.syntax.Messages;
import dev.virga.languages.syntax.Surroundings;
import dev.virga.model.DataFile;
import dev.virga.model.TermType;
import dev.virga.model.csvw.BuiltIn;
import dev.virga.model.csvw.Urls;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.vocabulary.RDF;

/** A {@code csvw:tableSchema} inside an RML mapping. Its triples are read as the JSON that they stand for. */
public final class InlineSchema {
    /** The properties whose names differ in JSON. */
    private static final Map<String, String> KEYS = Map.of("column", "columns", "title", "titles");

    private final Function<Node, Map<Triple, Integer>> triples;
    private final Set<Node> open = new HashSet<>();

    private InlineSchema(Function<Node, Map<Triple, Integer>> triples) {
        this.triples = triples;
    }

    /** A file, read as the schema describes it. {@code triples} gives those of a subject, each with its line. */
    public static DataFile describe(
            DataFile file,
            Node schema,
            Function<Node, Map<Triple, Integer>> triples,
            Location location,
            Surroundings surroundings) {
        Json json = new InlineSchema(triples).json(schema, "tableSchema", location);
        Json root = new Json(Kind.OBJECT, "", List.of(json), "Table", location);
        Document document = new Document(root, Document.NO_BASE, surroundings);
        Table table = Table.read(Description.of(Role.TABLE, root, document, null));
        return new Table(table.description(), table.schema(), Table.dialectOf(file, root), null, table.fields())
                .describe(file, null);
    }

    private Json json(Node node, String key, Location location) {
        if (node.equals(RDF.Nodes.nil) || !objects(node, RDF.Nodes.first).isEmpty()) {
            return new Json(Kind.ARRAY, "", items(node, key, location), key, location);
        }
        if (node.isLiteral() || (node.isURI() && triples.apply(node).isEmpty())) {
            return new Json(kind(node), text(node), List.of(), key, location);
        }
        enter(node, location);
        Map<String, List<Json>> properties = new LinkedHashMap<>();
        triples.apply(node).forEach((triple, line) -> {
            String property = triple.getPredicate().getURI();
            if (property.startsWith(Urls.CSVW)) {
                String term = property.substring(Urls.CSVW.length());
                String name = KEYS.getOrDefault(term, term);
                Json value = json(triple.getObject(), name, new Location(location.file(), line));
                properties.computeIfAbsent(name, first -> new ArrayList<>()).addAll(value.items());
            }
        });
        open.remove(node);
        List<Json> entries = new ArrayList<>();
        properties.forEach((name, values) -> entries.add(
                values.size() == 1 && !name.equals("columns")
                        ? values.getFirst()
                        : new Json(Kind.ARRAY, "", values, name, location)));
        return new Json(Kind.OBJECT, "", entries, key, location);
    }

    private List<Json> items(Node list, String key, Location location) {
        List<Json> items = new ArrayList<>();
        List<Node> cells = new ArrayList<>();
        for (List<Node> rest = List.of(list); !rest.isEmpty(); rest = objects(cells.getLast(), RDF.Nodes.rest)) {
            cells.add(rest.getFirst());
            if (!rest.getFirst().equals(RDF.Nodes.nil)) {
                enter(rest.getFirst(), location);
            }
            objects(rest.getFirst(), RDF.Nodes.first).forEach(item -> items.add(json(item, key, location)));
        }
        cells.forEach(open::remove);
        return items;
    }

    private void enter(Node node, Location location) {
        if (!open.add(node)) {
            throw Messages.invalidMapping(location, "a part of this schema contains itself");
        }
    }

    private List<Node> objects(Node subject, Node property) {
        return triples.apply(subject).keySet().stream()
                .filter(triple -> triple.getPredicate().equals(property))
                .map(Triple::getObject)
                .toList();
    }

    private static Kind kind(Node node) {
        Object value = node.isLiteral() && node.getLiteral().isWellFormed() ? node.getLiteralValue() : node;
        return value instanceof Boolean ? Kind.BOOLEAN : value instanceof Number ? Kind.NUMBER : Kind.STRING;
    }

    /** A built-in datatype has a name in JSON. */
    private static String text(Node node) {
        if (node.isURI()) {
            return BuiltIn.withIri(node.getURI()).map(BuiltIn::name).orElse(node.getURI());
        }
        return kind(node) == Kind.BOOLEAN ? node.getLiteralValue().toString() : TermType.textOf(node);
    }
}
