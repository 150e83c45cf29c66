package dev.virga.runtime.preview;

import dev.virga.error.Location;
import dev.virga.model.Iris;
import dev.virga.model.QuadMap;
import dev.virga.planner.place.Statement;
import dev.virga.planner.place.Sweep;
import dev.virga.planner.plan.Lists;
import dev.virga.runtime.row.Cell;
import dev.virga.runtime.row.Mould;
import dev.virga.runtime.row.Tuples;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Quad;

/** The distinct quads of the rows that a preview has read, up to a limit. */
final class Findings {
    private static final int LONGEST_EXAMPLE = 200;

    private final int limit;
    private final Set<Quad> quads = new LinkedHashSet<>();
    private final Set<Location> seen = new HashSet<>();
    private final Map<Location, String> invalid = new LinkedHashMap<>();
    private boolean overflowed;

    Findings(int limit) {
        this.limit = limit;
    }

    /** Like a dump, it skips a quad with an invalid IRI. */
    void add(Sweep.Quad quad, Tuples row) {
        if (quad.required().stream().anyMatch(column -> row.form(column) == null)) {
            return;
        }
        seen.add(quad.rule());
        List<Node> terms = Lists.map(quad.terms(), recipe -> term(recipe, row));
        Optional<Node> wrong = terms.stream()
                .filter(term -> term.isURI() && !Iris.isValid(term.getURI()))
                .findFirst();
        if (wrong.isPresent()) {
            invalid.putIfAbsent(quad.rule(), wrong.get().getURI());
            return;
        }
        Node graph = terms.get(3).hasURI(QuadMap.DEFAULT_GRAPH_IRI) ? Quad.defaultGraphIRI : terms.get(3);
        Quad found = Quad.create(graph, terms.get(0), terms.get(1), terms.get(2));
        if (quads.size() < limit) {
            quads.add(found);
        } else {
            overflowed |= !quads.contains(found);
        }
    }

    private static Node term(Statement.Recipe recipe, Tuples row) {
        Cell cell = new Cell();
        new Mould(recipe).cast(cell, row::form);
        return recipe.type().node(cell.text());
    }

    boolean hasSeen(Location rule) {
        return seen.contains(rule);
    }

    /** Whether a quad has been left out for the limit. */
    boolean overflowed() {
        return overflowed;
    }

    List<Quad> bySubject() {
        return Lists.flatMap(Lists.groups(List.copyOf(quads), Quad::getSubject), group -> group);
    }

    List<String> warnings() {
        return Lists.map(
                invalid.entrySet(),
                first -> "%s: triples are skipped for an invalid IRI, such as <%s>"
                        .formatted(first.getKey(), shortened(first.getValue())));
    }

    private static String shortened(String iri) {
        return iri.length() > LONGEST_EXAMPLE ? iri.substring(0, LONGEST_EXAMPLE) + "…" : iri;
    }
}
