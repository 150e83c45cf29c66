package dev.virga.functions.fno;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.MeteredPattern;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Java's regular expressions, with a bound on their work. It counts steps, so a result never depends on the machine's load. */
final class Patterns {
    private static final Cache<String, MeteredPattern> COMPILED =
            Caffeine.newBuilder().maximumSize(200).executor(Runnable::run).build();

    private Patterns() {}

    /** GREL writes a regular expression between slashes. */
    static boolean isSlashed(String pattern) {
        return pattern.length() > 2 && pattern.startsWith("/") && pattern.endsWith("/");
    }

    static String replace(String text, String find, String replacement) {
        return isSlashed(find)
                ? run(find, pattern -> pattern.matcher(text).replaceAll(replacement))
                : text.replace(find, replacement);
    }

    /** The groups, if the whole text matches. */
    static List<String> groups(String text, String regex) {
        return run(regex, pattern -> {
            Matcher match = pattern.matcher(text);
            return IntStream.rangeClosed(1, match.matches() ? match.groupCount() : 0)
                    .mapToObj(group -> Objects.requireNonNullElse(match.group(group), ""))
                    .toList();
        });
    }

    static List<String> find(String text, String regex) {
        return run(
                regex,
                pattern ->
                        pattern.matcher(text).results().map(MatchResult::group).toList());
    }

    /** Nobody who splits at {@code |} or {@code .} means a regular expression. */
    static List<String> split(String text, String separator) {
        boolean plain = separator.strip().chars().distinct().count() <= 1;
        return text.isEmpty()
                ? List.of()
                : run(plain ? Pattern.quote(separator) : separator, pattern -> List.of(pattern.split(text)));
    }

    private static <T> T run(String regex, Function<MeteredPattern, T> work) {
        try {
            return work.apply(COMPILED.get(
                    isSlashed(regex) ? regex.substring(1, regex.length() - 1) : regex,
                    bare -> MeteredPattern.of(bare, 0)));
        } catch (StackOverflowError deep) {
            throw new IllegalArgumentException("the regular expression repeats a group too often", deep);
        } catch (VirgaException stopped) {
            if (stopped.code() != ErrorCode.REGEX_TOO_SLOW) {
                throw stopped;
            }
            throw new IllegalArgumentException("the regular expression takes too many steps", stopped);
        }
    }
}
