package dev.virga.model.csvw;

import dev.virga.model.MeteredPattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** How the values of a column are written. Its string form is the one for messages. */
public sealed interface Format permits Format.Matching, Format.Truth, NumberFormat, DateFormat {

    /** Throws IllegalArgumentException, with the reason, if the format is malformed. */
    Parser parser();

    @FunctionalInterface
    interface Parser {
        /** The value as XML Schema writes it, or null if the text is not in the format. */
        @Nullable
        String parse(String text);
    }

    record Matching(String regex) implements Format {
        @Override
        public Parser parser() {
            try {
                MeteredPattern pattern = MeteredPattern.of(regex, 0);
                return text -> pattern.matcher(text).find() ? text : null;
            } catch (PatternSyntaxException e) {
                throw new IllegalArgumentException("it is not a regular expression (" + e.getDescription() + ")", e);
            }
        }

        @Override
        public String toString() {
            return regex;
        }
    }

    /** The text for true, a bar, and the text for false. */
    record Truth(String words) implements Format {
        @Override
        public Parser parser() {
            String[] both = words.split("\\|", -1);
            if (both.length != 2) {
                throw new IllegalArgumentException("it needs the texts for true and for false, as in Y|N");
            }
            return text -> text.equals(both[0]) ? "true" : text.equals(both[1]) ? "false" : null;
        }

        @Override
        public String toString() {
            return words;
        }
    }
}
