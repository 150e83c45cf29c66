package dev.virga.languages.rml.view;

import dev.virga.languages.rml.graph.Value;
import dev.virga.languages.rml.term.Position;
import dev.virga.languages.rml.term.RuleBody;
import dev.virga.languages.rml.term.TermMaps;
import dev.virga.languages.rml.view.Numbering.Place;
import dev.virga.model.Condition.Comparator;
import dev.virga.model.QuadMap;
import dev.virga.model.Rule;
import dev.virga.model.TermMap;
import dev.virga.model.TermMap.Slot;
import dev.virga.model.TermMap.Text;
import dev.virga.model.TermType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.vocabulary.RDF;

/** The rules for the inside of the collections that some gather maps fill: one map, or several that give the same names. */
final class Cells {
    private final List<Use> uses;
    private final List<Set<String>> routes;
    private final Gather first;
    private final List<Integer> widths;

    /**
     * A gather map and where its triples go; an empty graph is the default one.
     *
     * @param subject gives the variables of the subject, without which an iteration makes no triples
     */
    record Use(Gather gather, List<Optional<Value>> graphs, Function<TermMaps, List<String>> subject) {
        TermMaps start(RuleBody body) {
            TermMaps terms = gather.owner.use(body);
            subject.apply(terms).forEach(variable -> Scaffolding.requirePresent(body, variable));
            return terms;
        }

        TermMap graph(TermMaps terms) {
            return graphs.get(terms.expressions().body().choose(graphs.size()))
                    .map(graph -> terms.read(graph, Position.GRAPH))
                    .orElse(QuadMap.DEFAULT_GRAPH);
        }
    }

    /** A member of a collection in a graph, which is the last of the key's group. */
    private record Filling(Key key, TermMap head, TermMap member, TermMap graph) {}

    /** {@code routes}: the targets of each quad that has such a collection. All of them get its cells. */
    Cells(List<Use> uses, List<Set<String>> routes) {
        this.routes = routes;
        this.uses = uses;
        this.first = uses.getFirst().gather();
        this.widths = uses.stream()
                .map(use -> use.gather()
                        .entry(use.start(new RuleBody()), QuadMap.DEFAULT_GRAPH, 0)
                        .order()
                        .size())
                .toList();
    }

    List<Rule> rules() {
        Numbering numbering =
                new Numbering(first.map.location(), body -> filling(body).key());
        List<Rule> rules = new ArrayList<>(RuleBody.alternatives(body -> member(body, numbering)));
        if (first.isList()) {
            List<Filling> all = RuleBody.alternatives(this::filling);
            rules.addAll(all.isEmpty() ? List.of() : RuleBody.alternatives(body -> rest(body, numbering, all)));
        } else {
            uses.forEach(use -> rules.addAll(RuleBody.alternatives(body -> type(body, use))));
        }
        return rules;
    }

    private Filling filling(RuleBody body) {
        int chosen = body.choose(uses.size());
        Use use = uses.get(chosen);
        TermMaps terms = use.start(body);
        TermMap graph = use.graph(terms);
        Gather.Entry entry = use.gather().entry(terms, graph, use.gather().anyMember(terms));
        Key key = new Key(
                Scaffolding.joined(entry.id(), List.of(Gather.text(terms, graph))),
                Scaffolding.joined(
                        List.of(Scaffolding.rank(body, chosen)),
                        Scaffolding.sideBySide(body, widths, chosen, entry.order())));
        return new Filling(key, entry.head().term(), entry.member(), graph);
    }

    /** The member comes from its own row rather than through the numbering, and so keeps its type. */
    private Rule member(RuleBody body, Numbering numbering) {
        Filling filling = filling(body);
        Place place = numbering.of(body, filling.key());
        TermMap nth =
                new TermMap.Template(TermType.IRI, List.of(new Text(RDF.uri + "_"), new Slot(place.position(), true)));
        return first.isList()
                ? rule(
                        body,
                        cell(body, place, filling.head()),
                        constant(RDF.Nodes.first),
                        filling.member(),
                        filling.graph())
                : rule(body, filling.head(), nth, filling.member(), filling.graph());
    }

    private Rule rest(RuleBody body, Numbering numbering, List<Filling> all) {
        Place place = numbering.each(body);
        List<String> group = place.key().group();
        boolean last = body.choose(2) == 1;
        Scaffolding.require(body, place.last(), Comparator.EQUAL, Boolean.toString(last));
        TermMap graph = all.getFirst().graph();
        boolean fixed = graph instanceof TermMap.Constant
                && all.stream().allMatch(other -> other.graph().equals(graph));
        return rule(
                body,
                cell(body, place, spelt(Gather.type(all.getFirst().head()), group.getFirst())),
                constant(RDF.Nodes.rest),
                last ? constant(RDF.Nodes.nil) : cell(place, place.position()),
                fixed ? graph : spelt(TermType.IRI, group.getLast()));
    }

    private Rule type(RuleBody body, Use use) {
        TermMaps terms = use.start(body);
        TermMap graph = use.graph(terms);
        TermMap head =
                Gathers.inGraph(use.gather().value, use.gather().head(terms).term(), graph);
        return rule(body, head, constant(RDF.Nodes.type), constant(first.kind), graph);
    }

    /** The first cell of a named list is its name. */
    private TermMap cell(RuleBody body, Place place, TermMap name) {
        if (!first.isNamed()) {
            return cell(place, place.index());
        }
        boolean isHead = body.choose(2) == 0;
        Scaffolding.require(body, place.index(), isHead ? Comparator.EQUAL : Comparator.NOT_EQUAL, "0");
        return isHead ? name : cell(place, place.index());
    }

    /** One name may stand for different lists in different graphs, whereas a blank list is the same in each. */
    private TermMap cell(Place place, String index) {
        List<String> group = place.key().group();
        return first.cell(first.isNamed() ? group : group.subList(0, group.size() - 1), new Slot(index, true));
    }

    private Rule rule(RuleBody body, TermMap subject, TermMap predicate, TermMap object, TermMap graph) {
        return body.rule(
                first.map.location(),
                routes.stream()
                        .map(targets -> new QuadMap(subject, predicate, object, graph, targets))
                        .toList());
    }

    private static TermMap spelt(TermType type, String variable) {
        return new TermMap.Template(type, List.of(new Slot(variable, false)));
    }

    private static TermMap constant(Node node) {
        return new TermMap.Constant(node);
    }
}
