package dev.virga.languages.obda;

import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.languages.syntax.Messages;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A line of an OBDA document. Errors never quote one, since it may hold a password. */
record Line(Location location, String text) {
    private static final Pattern SPACE = Pattern.compile("\\h+");
    private static final Pattern MARGINS = Pattern.compile("^\\h++|(?<!\\h)\\h++$");

    static List<Line> all(String fileName, String document) {
        List<String> texts = document.lines().toList();
        return IntStream.range(0, texts.size())
                .mapToObj(i -> new Line(new Location(fileName, i + 1), texts.get(i)))
                .toList();
    }

    String content() {
        return MARGINS.matcher(text).replaceAll("");
    }

    boolean isBlank() {
        return content().isEmpty();
    }

    boolean isComment() {
        return content().startsWith(";");
    }

    boolean isIndented() {
        return SPACE.matcher(text).lookingAt();
    }

    /** The first word. */
    String key() {
        return SPACE.split(content(), 2)[0];
    }

    /** What follows the first word. */
    String value() {
        String[] words = SPACE.split(content(), 2);
        return words.length > 1 ? words[1] : "";
    }

    VirgaException error(String detail) {
        return Messages.invalidMapping(location, detail);
    }
}
