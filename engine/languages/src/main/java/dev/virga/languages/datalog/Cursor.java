package dev.virga.languages.datalog;

import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.languages.syntax.Messages;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A position in a Datalog document. The grammar says what to look for next, since {@code <} and {@code .} vary. */
final class Cursor {
    static final String WORD = "[\\p{L}\\p{M}\\p{N}_]";
    static final Pattern NAME = Pattern.compile("[\\p{L}_](?:" + WORD + "|[$-])*+");
    static final Pattern VARIABLE = Pattern.compile("\\?(" + WORD + "++)");
    static final Pattern STRING = Pattern.compile("\"((?:[^\"\\\\\\n]|\\\\.)*+)\"");
    static final Pattern NUMBER = Pattern.compile("[+-]?(?:\\d*\\.\\d+|\\d+)(?:[eE][+-]?\\d{1,3})?(?!" + WORD + ")");
    static final Pattern BOOLEAN = Pattern.compile("(?:true|false)(?!" + WORD + "|[:(.$-]\\S)");

    private static final Pattern SPACE = Pattern.compile("(?:[\\s\\h]|#[^\\n]*+)*+");
    private static final Pattern FOUND = Pattern.compile("\\S{1,30}");

    private final String fileName;
    private final String text;
    private int position;
    private int line = 1;
    private int lineOfLast = 1;
    private @Nullable String rule;

    Cursor(String fileName, String text) {
        this.fileName = fileName;
        this.text = text;
        skipSpace();
    }

    /** Names the rule in the locations that follow. */
    void enter(@Nullable String ruleName) {
        rule = ruleName;
    }

    boolean atEnd() {
        return position == text.length();
    }

    Optional<MatchResult> peek(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(position, text.length());
        return matcher.lookingAt() ? Optional.of(matcher) : Optional.empty();
    }

    Optional<MatchResult> accept(Pattern pattern) {
        Optional<MatchResult> match = peek(pattern);
        match.ifPresent(found -> consume(found.end()));
        return match;
    }

    boolean accept(String symbol) {
        boolean found = text.startsWith(symbol, position);
        if (found) {
            consume(position + symbol.length());
        }
        return found;
    }

    MatchResult expect(Pattern pattern, String what) {
        return accept(pattern).orElseThrow(() -> expected(what));
    }

    void expect(String symbol, String what) {
        if (!accept(symbol)) {
            // Punctuation is missing where the last token stands, not where the next one does.
            throw error("expected " + what + ", but found " + found());
        }
    }

    VirgaException expected(String what) {
        return Messages.invalidMapping(atEnd() ? last() : next(), "expected " + what + ", but found " + found());
    }

    private String found() {
        return peek(FOUND).map(match -> "'" + match.group() + "'").orElse("the end of the file");
    }

    /** An error in what was read last. */
    VirgaException error(String detail) {
        return Messages.invalidMapping(last(), detail);
    }

    Location last() {
        return new Location(fileName, lineOfLast, rule);
    }

    Location next() {
        return new Location(fileName, line, rule);
    }

    private void consume(int end) {
        lineOfLast = line;
        position = end;
        skipSpace();
    }

    private void skipSpace() {
        for (int end = peek(SPACE).orElseThrow().end(); position < end; position++) {
            if (text.charAt(position) == '\n') {
                line++;
            }
        }
    }
}
