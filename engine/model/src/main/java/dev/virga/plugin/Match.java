package dev.virga.plugin;

import java.math.BigDecimal;

/** A condition on one argument of a URI function, as its inverse gives it. New kinds may be added. */
public sealed interface Match {
    /** Any value. */
    record Any() implements Match {}

    /** This lexical form. */
    record Equal(String value) implements Match {}

    /** SQL's LIKE on the lexical form: {@code %} is any text, {@code _} any character, and a backslash escapes. */
    record Like(String pattern, boolean ignoreCase) implements Match {}

    /** Inclusive. By value where the bounds are lexical forms of the column's type, and otherwise by code point. */
    record Between(String low, String high) implements Match {}

    /** Inclusive. Text is compared as the number that it spells. */
    record BetweenNumbers(BigDecimal low, BigDecimal high) implements Match {}
}
