package dev.virga.planner.term;

import static dev.virga.planner.plan.Expressions.call;
import static dev.virga.planner.plan.Expressions.template;
import static dev.virga.planner.plan.Expressions.text;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.model.Iris;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Trees;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A text whose slots are all IRI-encoded, cut at the characters that encoding never gives, such as {@code /}. Two such
 * texts are equal exactly when their delimiters are, and each pair of segments is. Since encoding is injective and works
 * character by character, the segments are kept decoded, and can be compared with no encoding in SQL.
 */
record Segments(String delimiters, List<Expression> segments) {
    private static final Pattern TOKEN =
            Pattern.compile("%[0-7][0-9A-F]|%[C-F][0-9A-F](?:%[89AB][0-9A-F]){1,3}|.", Pattern.DOTALL);

    /** Null if a slot is not encoded, or might complete a stray escape. */
    static @Nullable Segments of(Expression lexical) {
        StringBuilder delimiters = new StringBuilder();
        List<Expression> segments = new ArrayList<>();
        List<Expression> open = new ArrayList<>();
        for (Expression part : Expressions.parts(lexical)) {
            String constant = Expressions.constantText(part);
            if (constant == null) {
                if (!Shape.isEncoded(part)) {
                    return null;
                }
                open.add(Trees.operands(part).getFirst());
                continue;
            }
            StringBuilder run = new StringBuilder();
            for (int at = 0; at < constant.length(); ) {
                int c = constant.codePointAt(at);
                String escape = c == '%' ? escapeAt(constant, at) : null;
                if (escape != null) {
                    run.append(URLDecoder.decode(escape, UTF_8));
                } else if (Iris.isUnreserved(c)) {
                    run.appendCodePoint(c);
                } else {
                    delimiters.appendCodePoint(c);
                    segments.add(template(Lists.plus(open, text(run.toString())), false));
                    open.clear();
                    run.setLength(0);
                }
                at += escape == null ? Character.charCount(c) : escape.length();
            }
            open.add(text(run.toString()));
        }
        segments.add(template(open, false));
        boolean strayEscape = delimiters.indexOf("%") >= 0 && !(lexical instanceof Constant);
        return strayEscape ? null : new Segments(delimiters.toString(), segments);
    }

    Expression joined() {
        List<Expression> parts = new ArrayList<>();
        int[] marks = delimiters.codePoints().toArray();
        for (int i = 0; i < segments.size(); i++) {
            parts.add(call(Operator.ENCODE, segments.get(i)));
            parts.add(text(i < marks.length ? Character.toString(marks[i]) : ""));
        }
        return template(parts, false);
    }

    /** The escape that starts here, if encoding would write its character just so. */
    private static @Nullable String escapeAt(String constant, int at) {
        Matcher token = TOKEN.matcher(constant).region(at, constant.length());
        if (!token.lookingAt() || token.group().length() == 1) {
            return null;
        }
        return Iris.encode(URLDecoder.decode(token.group(), UTF_8)).equals(token.group()) ? token.group() : null;
    }
}
