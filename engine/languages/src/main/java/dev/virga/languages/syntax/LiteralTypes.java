package dev.virga.languages.syntax;

import dev.virga.error.Location;
import dev.virga.model.TermType;
import java.util.regex.Pattern;
import org.apache.jena.langtag.LangTags;
import org.apache.jena.vocabulary.RDF;

/** Checks the language tags and datatypes that mappings give to literals. */
public final class LiteralTypes {
    /** BCP 47's grammar allows longer first subtags, such as "english", but its registry has none. */
    private static final Pattern LANGUAGE = Pattern.compile("(?i)(?:[a-z]{2,3}|[ix](?=-))(?:-[a-z0-9]{1,8})*+");

    private LiteralTypes() {}

    public static TermType tagged(String tag, Location location) {
        if (!LANGUAGE.matcher(tag).matches() || !LangTags.check(tag)) {
            throw Messages.invalidMapping(
                    location, "'" + tag + "' is not a valid language tag; use a BCP 47 tag such as en or pt-BR");
        }
        return new TermType.Tagged(tag);
    }

    public static TermType typed(String datatype, Location location) {
        if (datatype.equals(RDF.uri + "langString") || datatype.equals(RDF.uri + "dirLangString")) {
            throw Messages.invalidMapping(
                    location, "<" + datatype + "> cannot be given as a datatype; give a language tag");
        }
        return new TermType.Typed(datatype);
    }
}
