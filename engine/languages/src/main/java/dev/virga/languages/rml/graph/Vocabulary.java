package dev.virga.languages.rml.graph;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A namespace that mappings use, and those of its properties that are read. */
public enum Vocabulary {
    R2RML("rr:", "http://www.w3.org/ns/r2rml#", Names.R2RML),
    RML("rml:", "http://w3id.org/rml/", Names.R2RML, Names.RML, Names.FUNCTIONS, Names.VIEWS),
    LEGACY_RML("rml:", "http://semweb.mmlab.be/ns/rml#", Names.R2RML, Names.RML, "parentTermMap"),
    FNML("fnml:", "http://semweb.mmlab.be/ns/fnml#", Names.FUNCTIONS, "functionValue execution valueMap value"),
    QL("ql:", "http://semweb.mmlab.be/ns/ql#"),
    CSVW(
            "csvw:",
            "http://www.w3.org/ns/csvw#",
            "tableSchema url dialect null delimiter encoding quoteChar doubleQuote commentPrefix header headerRowCount",
            "skipRows skipColumns skipBlankRows skipInitialSpace trim lineTerminators"),
    D2RQ("d2rq:", "http://www.wiwiss.fu-berlin.de/suhl/bizer/D2RQ/0.1#", "jdbcDSN jdbcDriver username password"),
    DCAT("dcat:", "http://www.w3.org/ns/dcat#"),
    VOID("void:", "http://rdfs.org/ns/void#"),
    LEGACY_TARGET(
            "rmlt:",
            "http://semweb.mmlab.be/ns/rml-target#",
            "logicalTarget target serialization compression encoding ldes ldesBaseIRI ldesGenerateImmutableIRI");

    final String prefix;
    final String namespace;

    @SuppressWarnings("ImmutableEnumChecker") // Stream.toList gives an unmodifiable list.
    final List<String> properties;

    Vocabulary(String prefix, String namespace, String... properties) {
        this.prefix = prefix;
        this.namespace = namespace;
        this.properties = Stream.of(properties)
                .flatMap(Pattern.compile(" ")::splitAsStream)
                .toList();
    }

    /** Whether a namespace is that of a mapping language, whose prefix is of no use in the output. */
    public static boolean isOnlyForMappings(String namespace) {
        return namespace.startsWith("http://semweb.mmlab.be/ns/")
                || Stream.of(R2RML, RML, D2RQ).anyMatch(own -> own.namespace.equals(namespace));
    }

    /** Whether it has many more properties, which only inform, such as a licence. */
    boolean isOpen() {
        return this == DCAT || this == VOID;
    }

    /** Whether it only describes sources and targets. Its terms are then known by their prefixed names, such as csvw:url. */
    boolean isBorrowed() {
        return this == CSVW || this == D2RQ || isOpen();
    }

    private static final class Names {
        static final String R2RML = "logicalTable tableName sqlQuery sqlVersion subjectMap subject class"
                + " predicateObjectMap predicateMap predicate objectMap object graphMap graph constant column template"
                + " termType language datatype inverseExpression parentTriplesMap joinCondition child parent";
        static final String RML = "logicalSource source iterator referenceFormulation query reference languageMap"
                + " datatypeMap childMap parentMap baseIRI path root encoding compression null namespace"
                + " namespacePrefix namespaceURL logicalTarget target serialization";
        static final String FUNCTIONS = "functionExecution function functionMap input parameter parameterMap"
                + " inputValue inputValueMap return returnMap condition";
        static final String VIEWS = "viewOn field fieldName leftJoin innerJoin parentLogicalView structuralAnnotation"
                + " onFields targetView targetFields gather gatherAs strategy allowEmptyListAndContainer";
    }
}
