package dev.virga.languages.rml.graph;

import dev.virga.error.Location;
import dev.virga.languages.syntax.Messages;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.graph.Node;

/** An IRI of one of the vocabularies. */
public record Term(Vocabulary vocabulary, String localName) {
    /** What the drafts of RML-FNML called its properties. */
    private static final Map<String, String> RENAMED =
            Map.of("execution", "functionExecution", "valueMap", "inputValueMap", "value", "inputValue");

    static Optional<Term> of(Node node) {
        for (Vocabulary vocabulary : Vocabulary.values()) {
            if (node.isURI() && node.getURI().startsWith(vocabulary.namespace)) {
                return Optional.of(new Term(vocabulary, node.getURI().substring(vocabulary.namespace.length())));
            }
        }
        return Optional.empty();
    }

    /** The name by which it is looked up, which is the same in R2RML and in both RMLs. */
    String name() {
        return vocabulary.isBorrowed() ? toString() : RENAMED.getOrDefault(localName, localName);
    }

    /** Refuses a property that is misspelt, or that belongs to a part of its language that is not read. */
    void requireKnown(Location location) {
        if (vocabulary.isOpen() || vocabulary.properties.contains(localName)) {
            return;
        }
        if (localName.equals("quotedTriplesMap")) {
            throw Messages.invalidMapping(location, Messages.unsupported("RML-star (" + this + ")"));
        }
        List<String> known = vocabulary.properties.stream()
                .map(name -> vocabulary.prefix + name)
                .toList();
        throw Messages.invalidMapping(location, Messages.unknown("property", toString(), known));
    }

    @Override
    public String toString() {
        return vocabulary.prefix + localName;
    }
}
