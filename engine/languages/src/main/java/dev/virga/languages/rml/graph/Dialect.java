package dev.virga.languages.rml.graph;

import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The language of a document, by the newest vocabulary that its properties come from. */
public enum Dialect {
    R2RML,
    /** RML at semweb.mmlab.be, which extends R2RML's vocabulary. */
    LEGACY,
    /** RML at w3id.org. */
    CURRENT;

    static Dialect of(Vocabulary vocabulary) {
        return switch (vocabulary) {
            case RML -> CURRENT;
            case LEGACY_RML, LEGACY_TARGET, FNML -> LEGACY;
            case R2RML, QL, CSVW, D2RQ, DCAT, VOID -> R2RML;
        };
    }

    /** The prefix of a term that R2RML has too. */
    public String prefix() {
        return this == CURRENT ? "rml:" : "rr:";
    }

    /** Those of the properties that this dialect has, as it writes them, joined by "or". */
    public String spell(String... properties) {
        return Stream.of(properties).flatMap(this::spellings).collect(Collectors.joining(" or "));
    }

    private Stream<String> spellings(String property) {
        if (property.contains(":")) {
            return Stream.of(property);
        }
        Stream<Vocabulary> vocabularies = switch (this) {
            case R2RML -> Stream.of(Vocabulary.R2RML);
            case LEGACY ->
                Stream.of(Vocabulary.R2RML, Vocabulary.LEGACY_RML, Vocabulary.FNML, Vocabulary.LEGACY_TARGET);
            case CURRENT -> Stream.of(Vocabulary.RML);
        };
        return vocabularies
                .filter(vocabulary -> vocabulary.properties.contains(property))
                .limit(1)
                .map(vocabulary -> vocabulary.prefix + property);
    }
}
