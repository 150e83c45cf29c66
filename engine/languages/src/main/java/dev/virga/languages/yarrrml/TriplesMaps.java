package dev.virga.languages.yarrrml;

import static java.util.stream.Collectors.partitioningBy;

import dev.virga.languages.project.Yaml;
import dev.virga.languages.rml.graph.Triples;
import dev.virga.languages.syntax.Messages;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.vocabulary.RDF;

/** Describes each mapping as a triples map for each of its sources and subjects. */
final class TriplesMaps {
    static final String FORWARD = "predicates";
    static final String INVERSE = "inversepredicates";

    private final Triples triples = new Triples();
    private final Map<String, List<TriplesMap>> byMapping = new LinkedHashMap<>();
    private final TermMaps terms;
    private final String direction;
    private boolean hasInverse;

    private record TriplesMap(Keys mapping, Description description) {}

    /** @param direction the key of the predicates to describe; those of the other are left out */
    TriplesMaps(Keys document, TermMaps terms, String direction) {
        this.terms = terms;
        this.direction = direction;
        Sources sources = new Sources(document, terms.names());
        // With all subjects first, their blank nodes are the same in both directions, and a join can name any.
        document.named("mappings").forEach((name, mapping) -> byMapping.put(name, declare(mapping.asRule(), sources)));
        byMapping.values().stream().flatMap(List::stream).forEach(this::predicateObjects);
    }

    Triples triples() {
        triples.lendPrefixes(terms.names().declared());
        return triples;
    }

    boolean hasInverse() {
        return hasInverse;
    }

    private List<TriplesMap> declare(Yaml yaml, Sources sources) {
        Keys mapping = Keys.of(yaml, "subjects", "sources", "predicateobjects", "graphs", "conditions", "targets");

        List<Keys> subjects = mapping.items("subjects").isEmpty()
                ? List.of(new Keys(yaml).with("type", "blank"))
                : mapping.items("subjects").stream().map(Shortcuts::term).toList();
        List<TriplesMap> maps = new ArrayList<>();
        for (Keys source : sources.of(mapping)) {
            for (Keys subject : subjects) {
                Description map = Description.triplesMap(triples, yaml, maps.size());
                sources.describe(source, map);
                Description subjectMap = map.child("rr:subjectMap", subject.owner());
                resource(subject, "a subject", mapping.items("conditions"), subjectMap);
                graphs(mapping, subjectMap);
                terms.targets().describe(mapping, subjectMap);
                maps.add(new TriplesMap(mapping, map));
            }
        }
        return maps;
    }

    private void graphs(Keys owner, Description map) {
        for (Yaml graph : owner.items("graphs")) {
            resource(Shortcuts.term(graph), "a graph", List.of(), map.child("rr:graphMap", graph));
        }
    }

    private void resource(Keys term, String position, List<Yaml> conditions, Description map) {
        term.forbid(position, "mappings", "datatype", "language");
        terms.describe(term, "iri", conditions, map);
    }

    private void predicateObjects(TriplesMap map) {
        List<Yaml> pairs = map.mapping.items("predicateobjects");
        boolean oneShortcut = !pairs.isEmpty() && Shortcuts.isText(pairs.getFirst());
        for (Yaml yaml : oneShortcut ? List.of(map.mapping.get("predicateobjects")) : pairs) {
            Keys pair = Shortcuts.predicateObject(yaml);
            if (pair.items("objects").isEmpty() || (pair.items(FORWARD).isEmpty() && !pair.has(INVERSE))) {
                throw yaml.error("a predicate-object needs both a predicate (p) and an object (o)");
            }
            for (Yaml item : pair.items("objects")) {
                Keys object = Shortcuts.term(item, INVERSE).inheriting(pair, FORWARD, INVERSE, "datatype", "language");
                hasInverse |= object.has(INVERSE);
                object.items(direction).stream()
                        .map(TriplesMaps::predicate)
                        .collect(partitioningBy(this::namesClass))
                        .forEach((isClass, predicates) -> {
                            if (!predicates.isEmpty()) {
                                Description described = map.description.child("rr:predicateObjectMap", yaml);
                                predicateObject(pair, predicates, object, isClass, described);
                            }
                        });
            }
        }
    }

    private static Keys predicate(Yaml yaml) {
        Keys predicate = Shortcuts.term(yaml);
        return predicate.find("value").filter(value -> value.text().equals("a")).isPresent()
                ? predicate.with("value", RDF.type.getURI())
                : predicate;
    }

    private boolean namesClass(Keys predicate) {
        return predicate
                .find("value")
                .flatMap(value -> terms.names().phrase(value, true).constant())
                .filter(RDF.type.getURI()::equals)
                .isPresent();
    }

    private void predicateObject(Keys pair, List<Keys> predicates, Keys object, boolean isClass, Description map) {
        graphs(pair, map);
        Optional<Join> join = Join.of(object, pair);
        if (join.isPresent()) {
            join(join.get(), object, map);
        } else {
            if (direction.equals(INVERSE)) {
                requireInvertible(object);
            }
            String type = isClass && !object.has("datatype") && !object.has("language") ? "iri" : "literal";
            terms.describe(object, type, pair.items("conditions"), map.child("rr:objectMap", object.owner()));
        }
        // A referencing object map cannot be guarded, but a quad is lost without its predicate just as well.
        List<Yaml> guards = join.map(Join::guards).orElse(List.of());
        predicates.forEach(each -> resource(each, "a predicate", guards, map.child("rr:predicateMap", each.owner())));
    }

    private static void requireInvertible(Keys object) {
        if (TermMaps.termType(object).equals("rr:Literal")) {
            throw object.owner()
                    .error("an inverse predicate makes this object a subject, which cannot be a literal; add ~iri");
        }
        if (!object.has("value") && !object.has("function")) {
            throw object.owner().error("an object with an inverse predicate needs a value, a function or a mapping");
        }
    }

    private void join(Join join, Keys object, Description pair) {

        for (Yaml name : join.mappings()) {
            List<TriplesMap> parents = byMapping.get(name.text());
            if (parents == null) {
                throw name.error(Messages.unknown("mapping", name.text(), byMapping.keySet()));
            }
            for (TriplesMap parent : parents) {
                Description map = pair.child("rr:objectMap", object.owner());
                map.add("rr:parentTriplesMap", parent.description.node(), name);
                terms.targets().describe(object, map);
                for (Call condition : join.conditions()) {
                    terms.joinCondition(condition, map.child("rr:joinCondition", condition.function()));
                }
            }
        }
    }
}
