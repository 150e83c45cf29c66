package dev.virga.files.nesting;

import java.util.ArrayList;
import java.util.List;

/** Finds the parts of a JSONPath or an XPath without looking into them. Only JSONPath has backslash escapes. */
public final class Brackets {
    private Brackets() {}

    /** The text between the separators that stand outside all brackets and quotes; empty if one is not closed. */
    public static List<String> split(String text, char separator, boolean escapes) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        for (int at = 0; at < text.length(); at = end(text, at, escapes)) {
            if (at < 0) {
                return List.of();
            }
            if (text.charAt(at) == separator) {
                parts.add(text.substring(start, at));
                start = at + 1;
            }
        }
        parts.add(text.substring(start));
        return parts;
    }

    /** Where the bracket, quotation or single character that starts at a place is over; -1 if it never is. */
    public static int end(String text, int start, boolean escapes) {
        char first = text.charAt(start);
        int kind = "'\"[(".indexOf(first);
        if (kind < 0) {
            return start + 1;
        }
        boolean quoted = first == '\'' || first == '"';
        int at = start + 1;
        while (at > 0 && at < text.length()) {
            if (text.charAt(at) == "'\"])".charAt(kind)) {
                return at + 1;
            }
            at = escapes && text.charAt(at) == '\\' ? at + 2 : quoted ? at + 1 : end(text, at, escapes);
        }
        return -1;
    }
}
