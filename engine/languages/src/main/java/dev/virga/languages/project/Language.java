package dev.virga.languages.project;

import dev.virga.error.Location;
import dev.virga.languages.syntax.Messages;
import dev.virga.languages.yarrrml.YarrrmlReader;
import java.util.regex.Pattern;

/** The mapping languages that Virga reads. */
enum Language {
    /** With R2RML, which it extends. */
    RML,
    YARRRML,
    CSVW,
    OBDA,
    DATALOG;

    private static final Pattern OBDA_SECTION = Pattern.compile("(?m)^\\h*\\[(?:Prefix|Mapping|Source)Declaration]");
    private static final Pattern XML_OR_JSON = Pattern.compile("\\s*+(?:<\\?xml|<rdf:RDF|(?:\\[\\s*+)?\\{)");
    private static final Pattern CSVW_KEY =
            Pattern.compile("www\\.w3\\.org\\\\?/ns\\\\?/csvw\"|\"(?:tableSchema|tables)\"\\s*+:");
    private static final Pattern RML_NAMESPACE =
            Pattern.compile("<http://(?:www\\.w3\\.org/ns/r2rml#|w3id\\.org/rml/|semweb\\.mmlab\\.be/ns/rml#)");

    boolean namesFiles() {
        return this != OBDA && this != DATALOG;
    }

    /** The content decides. The name only breaks a tie, so that a broken file gets its own language's errors. */
    static Language of(String fileName, String text) {
        Location location = new Location(fileName, 0);
        if (OBDA_SECTION.matcher(text).find()) {
            return OBDA;
        }
        if (YarrrmlReader.recognises(text)) {
            return YARRRML;
        }
        if (text.stripLeading().startsWith("{") && CSVW_KEY.matcher(text).find()) {
            return CSVW;
        }
        if (XML_OR_JSON.matcher(text).lookingAt()) {
            throw Messages.invalidMapping(
                    location,
                    Messages.unsupported("a mapping in XML or JSON, other than CSVW metadata,")
                            + "; write R2RML and RML in Turtle");
        }
        boolean rules = text.contains(":-");
        boolean named = fileName.endsWith(".dl");
        if (RML_NAMESPACE.matcher(text).find() && !(rules && named)) {
            return RML;
        }
        if (fileName.matches("(?i).*\\.(?:ya?ml|yarrrml)")) {
            return YARRRML;
        }
        if (fileName.endsWith(".obda")) {
            return OBDA;
        }
        if (rules || named) {
            return DATALOG;
        }
        throw Messages.invalidMapping(
                location,
                "this is neither R2RML nor RML, which declare their namespaces, nor YARRRML, which has 'mappings',"
                        + " nor CSVW metadata, nor OBDA, which has a [MappingDeclaration], nor Datalog, whose rules"
                        + " read head :- body .");
    }
}
