package dev.virga.model;

/** The name of a table or column, without quotes, and how it is to be matched with the database's names. */
public record Identifier(String text, Match match) {
    public enum Match {
        /** Letter for letter, as SQL treats a quoted name. */
        EXACT,
        /** As the database folds an unquoted name. */
        FOLDED,
        /** Letter for letter if such a name exists, and otherwise folded. */
        EXACT_THEN_FOLDED
    }

    @Override
    public String toString() {
        return match == Match.EXACT ? '"' + text + '"' : text;
    }
}
