package dev.virga.languages.syntax;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** The wording that errors in all languages share. */
public final class Messages {
    private static final int MOST_LISTED = 10;

    /** In characters. Comparing two names takes the product of their lengths. */
    private static final int MOST_COMPARED = 100;

    private Messages() {}

    public static VirgaException invalidMapping(Location location, String detail) {
        return new VirgaException(ErrorCode.INVALID_MAPPING, location, detail);
    }

    public static String unsupported(String feature) {
        return feature + " is not supported in this version of Virga";
    }

    /** An address without its login and its query, which may hold secrets. */
    public static String address(String url) {
        return url.replaceFirst("//[^/]*@", "//").replaceFirst("\\?.*", "");
    }

    /** Says that a name is unknown, with the nearest known one or else all of them. */
    public static String unknown(String kind, String name, Collection<String> known) {
        String problem = "unknown " + kind + " '" + name + "'";
        if (known.isEmpty()) {
            return problem + "; none is declared";
        }
        String nearest = Collections.min(known, Comparator.comparingInt(candidate -> distance(name, candidate)));
        if (distance(name, nearest) <= Math.max(2, name.length() / 2) || known.size() > MOST_LISTED) {
            return problem + "; did you mean '" + nearest + "'?";
        }
        return problem + "; expected one of: " + String.join(", ", known);
    }

    private static String comparable(String name) {
        return name.substring(0, Math.min(name.length(), MOST_COMPARED)).toLowerCase(Locale.ROOT);
    }

    private static int distance(String left, String right) {
        return LevenshteinDistance.getDefaultInstance().apply(comparable(left), comparable(right));
    }
}
