package dev.virga.languages.yarrrml;

import static java.util.Objects.requireNonNull;

import dev.virga.languages.project.Yaml;
import dev.virga.languages.rml.graph.Triples;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;

/** A node of the RML that is being written. Each triple takes the line of the YAML that it comes from. */
record Description(Triples triples, Node node) {
    private static final Map<String, String> NAMESPACES = Map.of(
            "rr",
            "http://www.w3.org/ns/r2rml#",
            "rml",
            "http://semweb.mmlab.be/ns/rml#",
            "rmlt",
            "http://semweb.mmlab.be/ns/rml-target#",
            "void",
            "http://rdfs.org/ns/void#",
            "sd",
            "http://www.w3.org/ns/sparql-service-description#",
            "fnml",
            "http://semweb.mmlab.be/ns/fnml#",
            "ql",
            "http://semweb.mmlab.be/ns/ql#",
            "csvw",
            "http://www.w3.org/ns/csvw#",
            "d2rq",
            "http://www.wiwiss.fu-berlin.de/suhl/bizer/D2RQ/0.1#",
            "rdf",
            "http://www.w3.org/1999/02/22-rdf-syntax-ns#");

    /** The last segment of its IRI is the name of its rules. */
    static Description triplesMap(Triples triples, Yaml mapping, int number) {
        Description map =
                new Description(triples, NodeFactory.createURI(Triples.NO_BASE + number + "/" + mapping.key()));
        map.term("rdf:type", "rr:TriplesMap", mapping);
        return map;
    }

    Description child(String property, Yaml origin) {
        Description child = new Description(triples, NodeFactory.createBlankNode());
        add(property, child.node, origin);
        return child;
    }

    void text(String property, String text, Yaml origin) {
        add(property, NodeFactory.createLiteralString(text), origin);
    }

    void iri(String property, String iri, Yaml origin) {
        add(property, NodeFactory.createURI(iri), origin);
    }

    void term(String property, String prefixedName, Yaml origin) {
        add(property, expanded(prefixedName), origin);
    }

    void add(String property, Node value, Yaml origin) {
        triples.add(Triple.create(node, expanded(property), value), origin.location());
    }

    private static Node expanded(String prefixedName) {
        int colon = prefixedName.indexOf(':');
        return NodeFactory.createURI(
                requireNonNull(NAMESPACES.get(prefixedName.substring(0, colon))) + prefixedName.substring(colon + 1));
    }
}
