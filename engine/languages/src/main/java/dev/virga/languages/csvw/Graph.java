package dev.virga.languages.csvw;

import dev.virga.model.QuadMap;
import dev.virga.model.TermMap;
import dev.virga.model.TermType;
import dev.virga.model.csvw.Urls;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.NodeFactory;

/** The term maps and triples that all of CSVW's rules are made of. */
final class Graph {
    static final TermMap TYPE = rdf("type");

    private Graph() {}

    static TermMap iri(String iri) {
        return new TermMap.Constant(NodeFactory.createURI(iri));
    }

    static TermMap csvw(String term) {
        return iri(Urls.CSVW + term);
    }

    static TermMap rdf(String term) {
        return iri("http://www.w3.org/1999/02/22-rdf-syntax-ns#" + term);
    }

    /** A blank node for each combination of the variables' values, which are whole numbers. */
    static TermMap blank(String label, String... variables) {
        List<TermMap.Part> parts = new ArrayList<>();
        for (String variable : variables) {
            parts.add(new TermMap.Text(parts.isEmpty() ? label + "-" : "-"));
            parts.add(new TermMap.Slot(variable, false));
        }
        return new TermMap.Template(TermType.BLANK, parts.isEmpty() ? List.of(new TermMap.Text(label)) : parts);
    }

    static QuadMap triple(TermMap subject, TermMap predicate, TermMap object) {
        return new QuadMap(subject, predicate, object, QuadMap.DEFAULT_GRAPH);
    }
}
