package dev.virga.testkit;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Spoils a good text in a few places, so that a parser gets far into it before it meets the damage. */
final class Mutations {
    private static final Pattern CHARACTER = Pattern.compile("(?s).");
    private static final Pattern TOKEN = Pattern.compile("\\w++|\\S");
    private static final Pattern NAME = Pattern.compile("[\\w:?#/.~-]++");
    private static final Pattern STRING = Pattern.compile("\"[^\"\\n]*+\"");
    private static final Pattern GROUP = Pattern.compile("[\\[{(][^\\[\\]{}()]*+[\\]})]");
    private static final Pattern VALUE = Pattern.compile("(?<=[:-] ).++");
    private static final Pattern LINE = Pattern.compile(".*+\\n");
    private static final List<Pattern> PIECES = List.of(CHARACTER, TOKEN, NAME, NAME, STRING, GROUP, VALUE, LINE);

    private static final List<String> MARKS = """
            " ' ` \\ { } [ ] ( ) < > , ; : . # % $ ? @ * & ! | ~ ^ = - _ / + $( ${ {} $() ^^ :- _: .. \\u \\uD800 \\U00110000 %zz %00 \
            \0 \t \r \n \177 \205 \240 \u2028 \uFEFF \uFFFF \u202E \u0301 İ ß ٣ 𝔘""".transform(text -> List.of(text.split(" ")));

    /** Whole values of the wrong type or size. */
    private static final List<String> VALUES = """
            [] {} () [[]] [{}] [null] {a:\tb} {[a]:\tb} [a,b,c,d] "" "\t" "\\u0000" "\\ud800" "." ".." "{" "(" <> null ~ true *a &a &a\t[*a] \
            !!binary\tx !x 0 -1 0.0 1e999 1e-999999999 2147483648 99999999999999999999999 .nan""".transform(text -> List.of(text.split(" ")));

    private static final List<List<String>> BRACKETS = List.of(
            List.of("[", "]"), List.of("(", ")"), List.of("{", "}"), List.of("{a: ", "}"), List.of("ex:f(ex:a=", ")"));

    /** In characters. Enough to overflow a stack, and to make quadratic work stand out. */
    private static final int HUGE = 100_000;

    private static final int ONE_HUGE_IN = 60;

    private final Random random;
    private final String original;

    Mutations(Random random, String original) {
        this.random = random;
        this.original = original;
    }

    String next() {
        String text = original;
        do {
            text = mutate(text, any(PIECES));
        } while (random.nextInt(3) == 0);
        return random.nextInt(ONE_HUGE_IN) == 0 ? change(text, any(PIECES), this::huge) : text;
    }

    private String mutate(String text, Pattern kind) {
        return switch (random.nextInt(12)) {
            case 0 -> text.substring(0, random.nextInt(text.length() + 1));
            case 1 -> change(text, kind, piece -> "");
            case 2 -> change(text, kind, piece -> piece + piece);
            case 3 -> change(text, kind, piece -> piece + Character.toString(random.nextInt(256)));
            case 4 -> change(text, kind, piece -> any(MARKS));
            case 5, 6 -> change(text, CHARACTER, piece -> piece + any(MARKS));
            case 7, 8 -> change(text, kind, piece -> any(VALUES));
            case 9 -> change(text, kind, piece -> nested(piece, 1));
            default -> change(text, kind, piece -> another(kind));
        };
    }

    private String huge(String piece) {
        String unit = random.nextBoolean() ? piece : random.nextBoolean() ? any(MARKS) : any(List.of(" ", "9", "a"));
        int times = HUGE / unit.length();
        return random.nextInt(4) == 0 ? nested(piece, HUGE / 10) : piece + unit.repeat(times);
    }

    private String nested(String piece, int depth) {
        List<String> brackets = any(BRACKETS);
        return brackets.getFirst().repeat(depth) + piece + brackets.getLast().repeat(depth);
    }

    /** A piece from elsewhere in the text. A name that is put so makes cycles and clashes. */
    private String another(Pattern kind) {
        List<MatchResult> pieces = kind.matcher(original).results().toList();
        return pieces.isEmpty() ? "" : any(pieces).group();
    }

    private String change(String text, Pattern kind, UnaryOperator<String> change) {
        List<MatchResult> pieces = kind.matcher(text).results().toList();
        if (pieces.isEmpty()) {
            return text + any(MARKS);
        }
        MatchResult piece = any(pieces);
        return text.substring(0, piece.start()) + change.apply(piece.group()) + text.substring(piece.end());
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
