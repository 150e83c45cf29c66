package dev.virga.languages.syntax;

import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A position in a Datalog document or an OBDA target. The grammar says what to look for next, since {@code <} and {@code .} vary. */
public final class Cursor {
    public static final String WORD = "[\\p{L}\\p{M}\\p{N}_]";
    public static final Pattern NAME = Pattern.compile("[\\p{L}_](?:" + WORD + "|[$-])*+");
    public static final Pattern STRING = Pattern.compile("\"((?:[^\"\\\\\\n]|\\\\.)*+)\"");
    public static final Pattern NUMBER =
            Pattern.compile("[+-]?(?:\\d*\\.\\d+|\\d+)(?:[eE][+-]?\\d{1,3})?(?!" + WORD + ")");
    static final Pattern BOOLEAN = Pattern.compile("(?i:true|false)(?!" + WORD + "|[:(.$-]\\S)");

    private static final Pattern SPACE = Pattern.compile("(?:[\\s\\h]|#[^\\n]*+)*+");
    private static final Pattern FOUND = Pattern.compile("\\S{1,30}");

    private final String fileName;
    private final String text;
    private final String whole;
    private int position;
    private int line;
    private int lineOfLast;
    private @Nullable String rule;

    /** {@code whole} is what errors call the text, such as "the file". */
    public Cursor(Location start, String text, String whole) {
        this.fileName = start.file();
        this.text = text;
        this.whole = whole;
        line = start.line();
        lineOfLast = line;
        rule = start.rule();
        skipSpace();
    }

    /** Names the rule in the locations that follow. */
    public void enter(@Nullable String ruleName) {
        rule = ruleName;
    }

    public boolean atEnd() {
        return position == text.length();
    }

    public Optional<MatchResult> peek(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(position, text.length());
        return matcher.lookingAt() ? Optional.of(matcher) : Optional.empty();
    }

    public Optional<MatchResult> accept(Pattern pattern) {
        Optional<MatchResult> match = peek(pattern);
        match.ifPresent(found -> consume(found.end()));
        return match;
    }

    public boolean accept(String symbol) {
        boolean found = text.startsWith(symbol, position);
        if (found) {
            consume(position + symbol.length());
        }
        return found;
    }

    public MatchResult expect(Pattern pattern, String what) {
        return accept(pattern).orElseThrow(() -> expected(what));
    }

    public void expect(String symbol, String what) {
        if (!accept(symbol)) {
            // Punctuation is missing where the last token stands, not where the next one does.
            throw error("expected " + what + ", but found " + found());
        }
    }

    public VirgaException expected(String what) {
        return Messages.invalidMapping(atEnd() ? last() : next(), "expected " + what + ", but found " + found());
    }

    private String found() {
        return peek(FOUND).map(match -> "'" + match.group() + "'").orElse("the end of " + whole);
    }

    /** An error in what was read last. */
    public VirgaException error(String detail) {
        return Messages.invalidMapping(last(), detail);
    }

    public Location last() {
        return new Location(fileName, lineOfLast, rule);
    }

    public Location next() {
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
