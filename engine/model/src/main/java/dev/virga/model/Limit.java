package dev.virga.model;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import java.util.Locale;

/** One kind of cost that {@link Limits} bounds. */
public enum Limit {
    QUERY_LENGTH(ErrorCode.QUERY_TOO_LARGE, "the query has more than %,d characters; split it up"),
    QUERY_DEPTH(ErrorCode.QUERY_TOO_COMPLEX, "the query nests brackets more than %,d deep; flatten it"),
    QUERY_PARTS(
            ErrorCode.QUERY_TOO_COMPLEX,
            "the query has more than %,d words and symbols; put long lists in VALUES or IN"),
    PLAN_SIZE(
            ErrorCode.QUERY_TOO_COMPLEX,
            "the query unfolds to a plan of more than %,d parts; name more of its predicates and classes"),
    PLANNING_SECONDS(ErrorCode.QUERY_TOO_COMPLEX, "planning the query took more than %,d s; simplify it"),
    REGEX_STEPS(
            ErrorCode.REGEX_TOO_SLOW,
            "a regular expression took more than %,d steps on one value; avoid repeating what already repeats"),
    NUMBER_DIGITS(ErrorCode.QUERY_TOO_COMPLEX, "a number would have more than %,d digits; use xsd:double"),
    QUERY_SECONDS(ErrorCode.QUERY_TIMEOUT, "the query took more than %,d s; ask for less at a time"),
    QUERY_MEMORY_MB(
            ErrorCode.QUERY_OUT_OF_MEMORY,
            "the query needs more than %,d MB of memory for its joins, groups or values; ask for less at a time"),
    TOTAL_MEMORY_MB(ErrorCode.MEMORY_BUSY, "the running queries need more than %,d MB of memory; try again later");

    private final ErrorCode code;
    private final String message;

    Limit(ErrorCode code, String message) {
        this.code = code;
        this.message = message;
    }

    /** The environment variable. */
    public String setting() {
        return "VIRGA_MAX_" + name();
    }

    VirgaException exceeded(long most) {
        return new VirgaException(code, String.format(Locale.ROOT, message, most) + ", or raise " + setting());
    }
}
