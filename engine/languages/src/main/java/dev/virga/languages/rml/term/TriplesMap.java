package dev.virga.languages.rml.term;

import dev.virga.languages.rml.graph.Resource;
import dev.virga.languages.rml.graph.Value;
import java.util.List;
import java.util.Optional;

/** A triples map and what it iterates over. */
public record TriplesMap(Resource resource, LogicalSource source) {
    /** Adds a use of its logical source to a rule, against which its term maps are then read. */
    public TermMaps use(RuleBody body) {
        return over(source.use(body), body);
    }

    TermMaps over(Iteration iteration, RuleBody body) {
        return new TermMaps(this, new Expressions(resource, iteration, body));
    }

    public Value subject() {
        return resource.exactlyOne("subjectMap", "subject");
    }

    /** The values of properties of its subject map. */
    public List<Value> ofSubject(String... properties) {
        return subject().is("subject") ? List.of() : subject().resource().all(properties);
    }

    /** The triples map that a referencing object map names, if the value is one. */
    public static Optional<Resource> parent(Value object) {
        if (object.is("object") || !object.resource().has("parentTriplesMap")) {
            return Optional.empty();
        }
        Value parent = object.resource().exactlyOne("constant", "column", "reference", "template", "parentTriplesMap");
        if (!parent.graph().isTriplesMap(parent.node())) {
            throw parent.error(
                    "the " + parent.property() + " " + parent.shown() + " is not a triples map of this document");
        }
        return Optional.of(parent.graph().triplesMap(parent.node()));
    }
}
