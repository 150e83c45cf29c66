package dev.virga.runtime.direct;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.languages.syntax.Cursor;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How Datalog spells names and rules. */
final class Notation {
    private static final int WIDTH = 110;
    private static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}_]" + Cursor.WORD + "*+");
    private static final Pattern LOCAL_NAME = Pattern.compile("(?:" + Cursor.WORD + "|[-%~])++");
    private static final Pattern ESCAPED = Pattern.compile("[\"\\\\{}]");
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");
    private static final Pattern NO_WORD = Pattern.compile("(?!" + Cursor.WORD + ").", Pattern.DOTALL);

    private Notation() {}

    /** Of a source, a table or a column. It has no line break, so it can stand in a comment too. */
    static String name(String text) {
        if (PLAIN_NAME.matcher(text).matches()) {
            return text;
        }
        String escaped = CONTROL.matcher(ESCAPED.matcher(text).replaceAll("\\\\$0"))
                .replaceAll(found -> Matcher.quoteReplacement(
                        "\\u" + HexFormat.of().toHexDigits(found.group().charAt(0))));
        return '"' + escaped + '"';
    }

    static boolean canFollowPrefix(String local) {
        return LOCAL_NAME.matcher(local).matches();
    }

    /** A part of a blank node's label. Different texts give different parts. */
    static String label(String text) {
        return NO_WORD.matcher(text)
                .replaceAll(found ->
                        HexFormat.of().withPrefix("%").formatHex(found.group().getBytes(UTF_8)));
    }

    /** On one line if it fits, and otherwise with a line for each binding. */
    static String atom(String relation, List<String> bindings) {
        String line = relation + "(" + String.join(", ", bindings) + ")";
        return line.length() <= WIDTH ? line : relation + "(\n       " + String.join(",\n       ", bindings) + ")";
    }

    static String rule(String comment, List<String> head, List<String> body) {
        return "# " + comment + "\n" + String.join(",\n", head) + "\n  :- " + String.join(",\n     ", body) + " .\n";
    }
}
