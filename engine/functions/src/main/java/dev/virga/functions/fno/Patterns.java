package dev.virga.functions.fno;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Java's regular expressions, with a bound on their work. It counts steps, so a result never depends on the machine's load. */
final class Patterns {
    private static final long MOST_STEPS = 20_000_000;
    private static final int STEPS_PER_CHARACTER = 1_000;
    private static final Cache<String, Pattern> COMPILED =
            Caffeine.newBuilder().maximumSize(200).executor(Runnable::run).build();

    private Patterns() {}

    /** GREL writes a regular expression between slashes. */
    static boolean isSlashed(String pattern) {
        return pattern.length() > 2 && pattern.startsWith("/") && pattern.endsWith("/");
    }

    static String replace(String text, String find, String replacement) {
        return isSlashed(find)
                ? run(find, text, (pattern, metered) -> pattern.matcher(metered).replaceAll(replacement))
                : text.replace(find, replacement);
    }

    /** The groups, if the whole text matches. */
    static List<String> groups(String text, String regex) {
        return run(regex, text, (pattern, metered) -> {
            Matcher match = pattern.matcher(metered);
            return IntStream.rangeClosed(1, match.matches() ? match.groupCount() : 0)
                    .mapToObj(group -> Objects.requireNonNullElse(match.group(group), ""))
                    .toList();
        });
    }

    static List<String> find(String text, String regex) {
        return run(
                regex,
                text,
                (pattern, metered) -> pattern.matcher(metered)
                        .results()
                        .map(MatchResult::group)
                        .toList());
    }

    /** Nobody who splits at {@code |} or {@code .} means a regular expression. */
    static List<String> split(String text, String separator) {
        boolean plain = separator.strip().chars().distinct().count() <= 1;
        return text.isEmpty()
                ? List.of()
                : run(
                        plain ? Pattern.quote(separator) : separator,
                        text,
                        (pattern, metered) -> List.of(pattern.split(metered)));
    }

    private static <T> T run(String regex, String text, BiFunction<Pattern, CharSequence, T> work) {
        try {
            Pattern pattern =
                    COMPILED.get(isSlashed(regex) ? regex.substring(1, regex.length() - 1) : regex, Pattern::compile);
            return work.apply(pattern, new Metered(text));
        } catch (StackOverflowError deep) {
            throw new IllegalArgumentException("the regular expression repeats a group too often", deep);
        }
    }

    private static final class Metered implements CharSequence {
        private final String text;
        private long steps;

        Metered(String text) {
            this.text = text;
            steps = MOST_STEPS + (long) STEPS_PER_CHARACTER * text.length();
        }

        @Override
        public char charAt(int index) {
            if (--steps < 0) {
                throw new IllegalArgumentException("the regular expression takes too many steps");
            }
            return text.charAt(index);
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.substring(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
