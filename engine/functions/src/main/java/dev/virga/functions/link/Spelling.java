package dev.virga.functions.link;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares names as people misspell them. */
final class Spelling {
    /** Only the accents of alphabets: in kana and Indic scripts a mark makes another syllable. */
    private static final Pattern IGNORED = Pattern.compile("[\\p{InCombiningDiacriticalMarks}\\p{Cf}'’ʼʻ]");

    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");

    /** Letters that Unicode does not take apart. */
    private static final Map<String, String> PLAIN =
            Map.of("æ", "ae", "œ", "oe", "ø", "o", "ł", "l", "đ", "d", "ð", "d", "þ", "th", "ς", "σ", "ß", "ss");

    private Spelling() {}

    /** The words, without case, accents and punctuation. Text with no word stays as it is. */
    static String key(String text) {
        String plain = IGNORED.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("")
                .toUpperCase(Locale.ROOT)
                .toLowerCase(Locale.ROOT);
        for (Map.Entry<String, String> letter : PLAIN.entrySet()) {
            plain = plain.replace(letter.getKey(), letter.getValue());
        }
        String words = BETWEEN_WORDS
                .matcher(Normalizer.normalize(plain, Normalizer.Form.NFC))
                .replaceAll(" ")
                .strip();
        return words.isEmpty() ? text.strip() : words;
    }

    /** From 0 to 1, which only equal keys reach. Words in another order cost a twentieth. */
    static double similarity(String oneKey, String otherKey) {
        double best = Math.max(unedited(oneKey, otherKey), 0.95 * unedited(sorted(oneKey), sorted(otherKey)));
        // Rounded, so that four letters of five reach a threshold of 0.8.
        return oneKey.equals(otherKey) ? 1 : Math.min(9999, Math.round(best * 10_000)) / 10_000.0;
    }

    private static String sorted(String key) {
        return BETWEEN_WORDS.splitAsStream(key).sorted().collect(Collectors.joining(" "));
    }

    /** The share of the longer text that needs no edit. Swapping two neighbours is one edit. */
    static double unedited(String one, String other) {
        int[] a = one.codePoints().toArray();
        int[] b = other.codePoints().toArray();
        int[] beforeLast = {};
        int[] last = IntStream.rangeClosed(0, b.length).toArray();
        for (int i = 1; i <= a.length; i++) {
            int[] row = new int[b.length + 1];
            row[0] = i;
            for (int j = 1; j <= b.length; j++) {
                row[j] = Math.min(Math.min(last[j], row[j - 1]) + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                    row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
                }
            }
            beforeLast = last;
            last = row;
        }
        int length = Math.max(a.length, b.length);
        return length == 0 ? 0 : 1 - (double) last[b.length] / length;
    }

    /** The runs of three characters, with a space before and after the key. They need no spaces between words. */
    static Stream<String> trigrams(String key) {
        int[] padded = (" " + key + " ").codePoints().toArray();
        return IntStream.range(0, padded.length - 2)
                .mapToObj(start -> new String(padded, start, 3))
                .distinct();
    }
}
