package dev.virga.model;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A user's regular expression, with a bound on its work. It counts steps, so a result never depends on the machine's load. */
public final class MeteredPattern {
    /** A pattern that only scans stays within the limit, however long the text. */
    private static final int FREE_STEPS_PER_CHARACTER = 20;

    private static final int STEPS_BETWEEN_CHECKS = 1 << 12;

    private static final Pattern TOKEN = Pattern.compile("(?s)\\\\Q.*?(?:\\\\E|\\z)|\\\\c?.|\\[\\^?]?|.");
    private static final Pattern MAY_BE_EMPTY = Pattern.compile("[(^$]|\\\\[bBAZzGk1-9]");

    private final Pattern pattern;

    private MeteredPattern(Pattern pattern) {
        this.pattern = pattern;
    }

    /**
     * A pattern such as {@code (|)(|)(|)x} backtracks without reading a character. So an empty lookahead goes before all
     * that can match nothing: it always holds, and asks the text for its length.
     */
    public static MeteredPattern of(String regex, int flags) {
        // A fault is reported in the pattern as it was written.
        Pattern written = Pattern.compile(regex, flags);
        StringBuilder probed = new StringBuilder();
        int classes = 0;
        for (Matcher tokens = TOKEN.matcher(written.pattern()); tokens.find(); ) {
            String token = tokens.group();
            if (token.startsWith("[")) {
                classes++;
            } else if (classes > 0) {
                classes -= token.equals("]") ? 1 : 0;
            } else if (tokens.start() > 0 && MAY_BE_EMPTY.matcher(token).matches()) {
                probed.append("(?=)");
            }
            probed.append(token);
        }
        return new MeteredPattern(Pattern.compile(probed.toString(), flags));
    }

    public Matcher matcher(String text) {
        return pattern.matcher(new Metered(text)).useTransparentBounds(true);
    }

    public String[] split(String text) {
        return pattern.split(new Metered(text));
    }

    private static final class Metered implements CharSequence {
        private final Budget budget = Budget.current();
        private final String text;
        private long steps;

        Metered(String text) {
            this.text = text;
        }

        private void step() {
            if (++steps % STEPS_BETWEEN_CHECKS == 0) {
                budget.check();
                budget.require(Limit.REGEX_STEPS, steps - (long) FREE_STEPS_PER_CHARACTER * text.length());
            }
        }

        @Override
        public char charAt(int index) {
            step();
            return text.charAt(index);
        }

        @Override
        public int length() {
            step();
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
