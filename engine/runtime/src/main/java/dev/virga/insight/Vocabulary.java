package dev.virga.insight;

import java.util.List;
import java.util.Map;

/** What a project's graph can hold. Rules are in the order of the mappings, and all else is sorted. */
public record Vocabulary(
        Map<String, String> prefixes, List<VocabularyClass> classes, List<VocabularyProperty> properties) {

    public record VocabularyClass(String iri, List<String> sources, List<RuleRef> rules) {}

    /**
     * A predicate that some rule has as a constant.
     *
     * @param domains the classes that the rules give to its subjects
     * @param ranges those that they give to its objects
     * @param datatypes those of its literals, unless the data names them
     */
    public record VocabularyProperty(
            String iri,
            List<String> sources,
            List<RuleRef> rules,
            List<String> domains,
            List<String> ranges,
            List<String> datatypes) {}
}
