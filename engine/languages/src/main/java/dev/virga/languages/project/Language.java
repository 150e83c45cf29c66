package dev.virga.languages.project;

import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.languages.syntax.Messages;
import java.util.regex.Pattern;

/** The mapping languages that Virga reads. */
enum Language {
    /** With R2RML, which it extends. */
    RML,
    OBDA,
    DATALOG;

    private static final Pattern OBDA_SECTION = Pattern.compile("(?m)^\\h*\\[(?:Prefix|Mapping|Source)Declaration]");
    private static final Pattern YARRRML = Pattern.compile("(?m)^mappings?:\\h*(?:$|[#{])");
    private static final Pattern XML_OR_JSON = Pattern.compile("\\s*+(?:<\\?xml|<rdf:RDF|(?:\\[\\s*+)?\\{)");
    /** RML's own namespaces count too: the R2RML reader refuses its properties by name. */
    private static final Pattern R2RML_NAMESPACE =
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
        if (YARRRML.matcher(text).find()) {
            throw unsupported(location, "YARRRML");
        }
        if (XML_OR_JSON.matcher(text).lookingAt()) {
            throw unsupported(location, "a mapping in XML or JSON (RDF/XML, JSON-LD, CSVW)");
        }
        boolean rules = text.contains(":-");
        boolean named = fileName.endsWith(".dl");
        if (R2RML_NAMESPACE.matcher(text).find() && !(rules && named)) {
            return RML;
        }
        if (fileName.endsWith(".obda")) {
            return OBDA;
        }
        if (rules || named) {
            return DATALOG;
        }
        throw Messages.invalidMapping(
                location,
                "this is neither R2RML, which uses the namespace <http://www.w3.org/ns/r2rml#>, nor OBDA, which has a"
                        + " [MappingDeclaration], nor Datalog, whose rules read head :- body .");
    }

    private static VirgaException unsupported(Location location, String language) {
        return Messages.invalidMapping(
                location, Messages.unsupported(language) + "; use R2RML in Turtle, OBDA or Datalog");
    }
}
