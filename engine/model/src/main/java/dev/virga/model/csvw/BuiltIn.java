package dev.virga.model.csvw;

import dev.virga.model.TermType;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.vocabulary.RDF;

/** One of CSVW's own datatypes. */
public record BuiltIn(String name, String iri, Family family) {
    private static final Map<String, BuiltIn> NAMED = new LinkedHashMap<>();

    /** What kind of format and which constraints a datatype takes. */
    public enum Family {
        TEXT,
        BINARY,
        NUMBER,
        BOOLEAN,
        DATE,
        DURATION,
        OTHER
    }

    static {
        // Jena knows no datatype before this, and metadata may be read before any RDF is.
        JenaSystem.init();
        xsd(Family.TEXT, "string normalizedString token language Name NMTOKEN");
        xsd(Family.BINARY, "base64Binary hexBinary");
        xsd(Family.NUMBER, "decimal double float integer long int short byte");
        xsd(Family.NUMBER, "unsignedLong unsignedInt unsignedShort unsignedByte");
        xsd(Family.NUMBER, "positiveInteger negativeInteger nonPositiveInteger nonNegativeInteger");
        xsd(Family.BOOLEAN, "boolean");
        xsd(Family.DATE, "date dateTime dateTimeStamp time gDay gMonth gMonthDay gYear gYearMonth");
        xsd(Family.DURATION, "duration dayTimeDuration yearMonthDuration");
        xsd(Family.OTHER, "anyAtomicType anyURI QName");
        Map.of("number", "double", "binary", "base64Binary", "datetime", "dateTime", "any", "anyAtomicType")
                .forEach((alias, name) -> NAMED.put(alias, named(name).orElseThrow()));
        NAMED.put("xml", new BuiltIn("xml", RDF.uri + "XMLLiteral", Family.TEXT));
        NAMED.put("html", new BuiltIn("html", RDF.uri + "HTML", Family.TEXT));
        NAMED.put("json", new BuiltIn("json", Urls.CSVW + "JSON", Family.TEXT));
    }

    private static void xsd(Family family, String names) {
        for (String name : names.split(" ", -1)) {
            NAMED.put(name, new BuiltIn(name, TermType.XSD + name, family));
        }
    }

    public static Optional<BuiltIn> named(String name) {
        return Optional.ofNullable(NAMED.get(name));
    }

    public static Optional<BuiltIn> withIri(String iri) {
        return NAMED.values().stream().filter(type -> type.iri.equals(iri)).findFirst();
    }

    public static Collection<String> names() {
        return NAMED.keySet().stream().sorted().toList();
    }

    /** Whether spaces, tabs and line breaks in a cell are part of its value. */
    public boolean keepsSpaces() {
        return !iri.startsWith(TermType.XSD) || name.equals("string") || name.equals("anyAtomicType");
    }
}
