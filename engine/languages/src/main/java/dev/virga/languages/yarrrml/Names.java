package dev.virga.languages.yarrrml;

import dev.virga.languages.project.Yaml;
import dev.virga.languages.syntax.Ceiling;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The prefixes and external references of a document. */
final class Names {
    static final String GREL = "http://users.ugent.be/~bjdmeest/function/grel.ttl#";
    static final String IDLAB = "https://w3id.org/imec/idlab/function#";

    /** RDFa's initial context, as the specification says, and the namespaces of the common functions. */
    private static final Map<String, String> PREDEFINED = Map.ofEntries(
            Map.entry("as", "https://www.w3.org/ns/activitystreams#"),
            Map.entry("cc", "http://creativecommons.org/ns#"),
            Map.entry("csvw", "http://www.w3.org/ns/csvw#"),
            Map.entry("ctag", "http://commontag.org/ns#"),
            Map.entry("dc", "http://purl.org/dc/terms/"),
            Map.entry("dc11", "http://purl.org/dc/elements/1.1/"),
            Map.entry("dcat", "http://www.w3.org/ns/dcat#"),
            Map.entry("dcterms", "http://purl.org/dc/terms/"),
            Map.entry("dqv", "http://www.w3.org/ns/dqv#"),
            Map.entry("duv", "https://www.w3.org/ns/duv#"),
            Map.entry("foaf", "http://xmlns.com/foaf/0.1/"),
            Map.entry("gr", "http://purl.org/goodrelations/v1#"),
            Map.entry("grddl", "http://www.w3.org/2003/g/data-view#"),
            Map.entry("grel", GREL),
            Map.entry("ical", "http://www.w3.org/2002/12/cal/icaltzd#"),
            Map.entry("idlab-fn", IDLAB),
            Map.entry("jsonld", "http://www.w3.org/ns/json-ld#"),
            Map.entry("ldp", "http://www.w3.org/ns/ldp#"),
            Map.entry("ma", "http://www.w3.org/ns/ma-ont#"),
            Map.entry("oa", "http://www.w3.org/ns/oa#"),
            Map.entry("odrl", "http://www.w3.org/ns/odrl/2/"),
            Map.entry("og", "http://ogp.me/ns#"),
            Map.entry("org", "http://www.w3.org/ns/org#"),
            Map.entry("owl", "http://www.w3.org/2002/07/owl#"),
            Map.entry("prov", "http://www.w3.org/ns/prov#"),
            Map.entry("qb", "http://purl.org/linked-data/cube#"),
            Map.entry("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
            Map.entry("rdfa", "http://www.w3.org/ns/rdfa#"),
            Map.entry("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
            Map.entry("rev", "http://purl.org/stuff/rev#"),
            Map.entry("rif", "http://www.w3.org/2007/rif#"),
            Map.entry("rr", "http://www.w3.org/ns/r2rml#"),
            Map.entry("schema", "http://schema.org/"),
            Map.entry("sd", "http://www.w3.org/ns/sparql-service-description#"),
            Map.entry("sioc", "http://rdfs.org/sioc/ns#"),
            Map.entry("skos", "http://www.w3.org/2004/02/skos/core#"),
            Map.entry("skosxl", "http://www.w3.org/2008/05/skos-xl#"),
            Map.entry("sosa", "http://www.w3.org/ns/sosa/"),
            Map.entry("ssn", "http://www.w3.org/ns/ssn/"),
            Map.entry("time", "http://www.w3.org/2006/time#"),
            Map.entry("v", "http://rdf.data-vocabulary.org/#"),
            Map.entry("vcard", "http://www.w3.org/2006/vcard/ns#"),
            Map.entry("void", "http://rdfs.org/ns/void#"),
            Map.entry("wdr", "http://www.w3.org/2007/05/powder#"),
            Map.entry("wdrs", "http://www.w3.org/2007/05/powder-s#"),
            Map.entry("xhv", "http://www.w3.org/1999/xhtml/vocab#"),
            Map.entry("xml", "http://www.w3.org/XML/1998/namespace"),
            Map.entry("xsd", "http://www.w3.org/2001/XMLSchema#"));

    private static final Pattern PREFIXED = Pattern.compile("(?s)([\\p{L}\\p{N}_.-]*):(?!//|\\s)(.*)");
    private static final Pattern EXTERNAL = Pattern.compile("\\$\\(_([^()]++)\\)");
    private static final Set<String> SCHEMES = Set.of("urn", "mailto", "tel", "tag", "data", "did", "geo", "file");

    private final Map<String, String> used = new HashMap<>();
    private final Map<String, String> declared = new HashMap<>();
    private final Set<String> reported = new HashSet<>(SCHEMES);
    private final Map<String, Yaml> externals;
    private final Consumer<String> warnings;

    Names(Keys document, Consumer<String> warnings) {
        this.externals = document.named("external");
        this.warnings = warnings;
        document.named("prefixes").forEach((prefix, namespace) -> {
            String text = setting(namespace);
            Ceiling.NAMESPACE.check(text.length(), namespace::error);
            declared.put(prefix, text);
        });
    }

    /** The document's own prefixes. */
    Map<String, String> declared() {
        return declared;
    }

    /** A text that no record fills, so that only its external references are replaced. */
    String setting(Yaml value) {
        StringBuilder text = new StringBuilder();
        Matcher found = EXTERNAL.matcher(value.text());
        while (found.find()) {
            Yaml external = externals.get(found.group(1));
            if (external == null) {
                throw value.error("the external reference '" + found.group(1) + "' needs a value under 'external'");
            }
            found.appendReplacement(text, Matcher.quoteReplacement(external.text()));
            Ceiling.YAML.check(text.length(), value::error);
        }
        return found.appendTail(text).toString();
    }

    /** With its prefix expanded, as it is even in a literal. */
    Phrase phrase(Yaml value, boolean isIri) {
        Phrase phrase = Phrase.parse(value, externals);
        Matcher prefixed = PREFIXED.matcher(phrase.texts().getFirst());
        if (!prefixed.matches()) {
            return phrase;
        }
        String prefix = prefixed.group(1);
        String namespace = declared.getOrDefault(prefix, PREDEFINED.get(prefix));
        if (namespace != null) {
            used.put(prefix, namespace);
            return phrase.startingWith(namespace + prefixed.group(2));
        }
        if (isIri && reported.add(prefix)) {
            warnings.accept(value.location() + ": the prefix '" + prefix
                    + "' is not declared, so it is read as the scheme of an IRI; add it to 'prefixes'");
        }
        return phrase;
    }

    /** Those that the document has used so far. */
    Map<String, String> prefixes() {
        return Map.copyOf(used);
    }

    String iri(Yaml value) {
        return phrase(value, true)
                .constant()
                .filter(iri -> iri.contains(":"))
                .orElseThrow(() -> value.error("'" + value.text() + "' must be an IRI or a prefixed name"));
    }
}
