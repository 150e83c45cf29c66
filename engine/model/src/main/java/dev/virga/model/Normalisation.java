package dev.virga.model;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What a table function may do to its arguments and its keys before it compares them. */
public enum Normalisation {
    NFKC,
    CASEFOLD,
    TRIM;

    /** Its capital is I, but only Turkish takes that for the same letter as i. */
    private static final int DOTLESS_I = 0x131;

    public static List<String> apply(Set<Normalisation> steps, List<String> tuple) {
        return steps.isEmpty()
                ? tuple
                : tuple.stream().map(text -> apply(steps, text)).toList();
    }

    /** The order is fixed, so that a second pass changes nothing: NFKC can give capitals and spaces, and folding can undo it. */
    public static String apply(Set<Normalisation> steps, String text) {
        String result = steps.contains(NFKC) ? Normalizer.normalize(text, Normalizer.Form.NFKC) : text;
        if (steps.contains(CASEFOLD)) {
            result = steps.contains(NFKC) ? Normalizer.normalize(fold(result), Normalizer.Form.NFKC) : fold(result);
        }
        return steps.contains(TRIM) ? trim(result) : result;
    }

    /** Makes equal what Unicode's full case folding does. Each letter is taken alone, since a final sigma must not differ. */
    private static String fold(String text) {
        StringBuilder folded = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            if (c < 0x80 || c == DOTLESS_I) {
                folded.appendCodePoint(Character.toLowerCase(c));
            } else {
                Character.toString(c)
                        .toLowerCase(Locale.ROOT)
                        .toUpperCase(Locale.ROOT)
                        .codePoints()
                        .forEach(capital -> folded.appendCodePoint(Character.toLowerCase(capital)));
            }
        });
        return folded.toString();
    }

    private static String trim(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (start < end && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** With the no-break spaces, which {@link String#strip} keeps. */
    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u0085';
    }
}
