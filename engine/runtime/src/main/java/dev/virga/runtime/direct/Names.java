package dev.virga.runtime.direct;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Hands out readable names for prefixes, variables or properties, each once. */
final class Names {
    private static final Pattern HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern GAP = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");

    private final Set<String> taken;

    Names(String... reserved) {
        taken = new HashSet<>(List.of(reserved));
    }

    /** As it is, or with a number after it. */
    String claim(String wanted) {
        String name = wanted;
        for (int suffix = 2; !taken.add(name); suffix++) {
            name = wanted + "_" + suffix;
        }
        return name;
    }

    /** In lower case, with underscores between its words. If it would not start with a letter, {@code lead} does. */
    String word(String text, String lead) {
        String spaced = HUMP.matcher(text).replaceAll(" ").toLowerCase(Locale.ROOT);
        String word = GAP.matcher(spaced).replaceAll(" ").strip();
        boolean fits = !word.isEmpty() && Character.isLetter(word.codePointAt(0));
        return claim((fits ? word : lead + " " + word).strip().replace(' ', '_'));
    }
}
