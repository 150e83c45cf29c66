package dev.virga.languages.syntax;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The little that readers do to a user's SQL, which they never parse. */
public final class Queries {
    /** A comment with a quote in it may really be the end of a string, so it is left for the database to judge. */
    private static final Pattern TERMINATOR = Pattern.compile(";(?:[\\s;]|--[^\\n'\"$]*+)*+");

    private Queries() {}

    /** The query as it can stand in parentheses. */
    public static String withoutTerminator(String query) {
        // Anchored at the end, the pattern would be tried again from each semicolon of a long run.
        int end = TERMINATOR
                .matcher(query)
                .results()
                .filter(found -> found.end() == query.length())
                .mapToInt(MatchResult::start)
                .findFirst()
                .orElse(query.length());
        return query.substring(0, end).strip();
    }
}
