package dev.virga.model.csvw;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.model.Iris;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.irix.IRIException;
import org.apache.jena.irix.IRIx;

/** The URLs of CSVW metadata: their encoding, their prefixes and their resolution. */
public final class Urls {
    public static final String CSVW = "http://www.w3.org/ns/csvw#";

    /** What cannot be in the name of a column. */
    public static final Pattern NOT_IN_NAME = Pattern.compile("[^\\w.]+");

    public static final Pattern NOT_IN_IRI = Pattern.compile("[\\x00-\\x20\\x7F<>\"{}|\\\\^`]|%(?!\\p{XDigit}{2})");

    static final Pattern RESERVED = Pattern.compile("[^\\w.~-]+");
    static final Pattern NOT_IN_URI = Pattern.compile(NOT_IN_IRI.pattern() + "|\\P{ASCII}+");

    private static final HexFormat ESCAPES = HexFormat.of().withPrefix("%").withUpperCase();
    private static final Pattern ESCAPED = Pattern.compile("(?:%\\p{XDigit}{2})++");

    /** The prefixes of CSVW's JSON-LD context, which is never fetched. */
    private static final Map<String, String> PREFIXES = pairs("""
            as https://www.w3.org/ns/activitystreams#
            cc http://creativecommons.org/ns#
            csvw http://www.w3.org/ns/csvw#
            ctag http://commontag.org/ns#
            dc http://purl.org/dc/terms/
            dc11 http://purl.org/dc/elements/1.1/
            dcat http://www.w3.org/ns/dcat#
            dcterms http://purl.org/dc/terms/
            dctypes http://purl.org/dc/dcmitype/
            dqv http://www.w3.org/ns/dqv#
            duv https://www.w3.org/TR/vocab-duv#
            foaf http://xmlns.com/foaf/0.1/
            gr http://purl.org/goodrelations/v1#
            grddl http://www.w3.org/2003/g/data-view#
            ical http://www.w3.org/2002/12/cal/icaltzd#
            ldp http://www.w3.org/ns/ldp#
            ma http://www.w3.org/ns/ma-ont#
            oa http://www.w3.org/ns/oa#
            og http://ogp.me/ns#
            org http://www.w3.org/ns/org#
            owl http://www.w3.org/2002/07/owl#
            prov http://www.w3.org/ns/prov#
            qb http://purl.org/linked-data/cube#
            rdf http://www.w3.org/1999/02/22-rdf-syntax-ns#
            rdfa http://www.w3.org/ns/rdfa#
            rdfs http://www.w3.org/2000/01/rdf-schema#
            rev http://purl.org/stuff/rev#
            rif http://www.w3.org/2007/rif#
            rr http://www.w3.org/ns/r2rml#
            schema http://schema.org/
            sd http://www.w3.org/ns/sparql-service-description#
            sioc http://rdfs.org/sioc/ns#
            skos http://www.w3.org/2004/02/skos/core#
            skosxl http://www.w3.org/2008/05/skos-xl#
            v http://rdf.data-vocabulary.org/#
            vcard http://www.w3.org/2006/vcard/ns#
            void http://rdfs.org/ns/void#
            wdr http://www.w3.org/2007/05/powder#
            wdrs http://www.w3.org/2007/05/powder-s#
            xhv http://www.w3.org/1999/xhtml/vocab#
            xml http://www.w3.org/XML/1998/namespace
            xsd http://www.w3.org/2001/XMLSchema#
            """);

    private Urls() {}

    private static Map<String, String> pairs(String lines) {
        Map<String, String> pairs = new HashMap<>();
        lines.lines().map(line -> line.split(" ", 2)).forEach(pair -> pairs.put(pair[0], pair[1]));
        return pairs;
    }

    /** Percent-encodes what a pattern finds. */
    public static String encode(String text, Pattern unsafe) {
        return unsafe.matcher(text)
                .replaceAll(found -> ESCAPES.formatHex(found.group().getBytes(UTF_8)));
    }

    public static String decode(String text) {
        return ESCAPED.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(new String(ESCAPES.parseHex(found.group()), UTF_8)));
    }

    /** The IRI for a prefixed name or a URL. One that cannot be resolved stays as it is, to be reported as invalid. */
    public static String resolve(String base, String url) {
        if (Iris.isAbsolute(url)) {
            int colon = url.indexOf(':');
            String namespace = PREFIXES.get(url.substring(0, colon));
            return namespace == null || url.startsWith("//", colon + 1) ? url : namespace + url.substring(colon + 1);
        }
        if (url.isEmpty() || url.startsWith("#")) {
            return base.split("#", 2)[0] + url;
        }
        try {
            return IRIx.create(base).resolve(url).str();
        } catch (IRIException invalid) {
            return url;
        }
    }
}
