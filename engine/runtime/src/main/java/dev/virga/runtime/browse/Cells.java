package dev.virga.runtime.browse;

/** Keeps the cells of a sample short. */
final class Cells {
    /** In characters. */
    static final int LONGEST = 500;

    private Cells() {}

    static String cut(String text) {
        return text.codePointCount(0, text.length()) <= LONGEST
                ? text
                : text.substring(0, text.offsetByCodePoints(0, LONGEST)) + "…";
    }
}
