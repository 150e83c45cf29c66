package dev.virga.model;

import org.jspecify.annotations.Nullable;

/**
 * How a CSV file is written. What is null is recognised from the file.
 *
 * @param quote null if nothing is quoted
 * @param doubleQuote whether a quote is escaped by another, rather than by a backslash
 * @param commentPrefix null if there are no comments
 * @param skipRows the rows above the header
 * @param headerRows with none, the columns have no names
 */
public record CsvDialect(
        @Nullable String delimiter,
        @Nullable Character quote,
        boolean doubleQuote,
        @Nullable String commentPrefix,
        @Nullable Integer skipRows,
        int headerRows,
        int skipColumns,
        boolean skipBlankRows,
        @Nullable Trim trim) {

    public static final CsvDialect RECOGNISED = delimitedBy(null);

    /** The ends of a cell at which spaces are dropped. */
    public enum Trim {
        NEITHER,
        START,
        END,
        BOTH;

        boolean atStart() {
            return this == START || this == BOTH;
        }

        String apply(String cell) {
            return switch (this) {
                case NEITHER -> cell;
                case START -> cell.stripLeading();
                case END -> cell.stripTrailing();
                case BOTH -> cell.strip();
            };
        }
    }

    public static CsvDialect delimitedBy(@Nullable String delimiter) {
        return new CsvDialect(delimiter, '"', true, null, null, 1, 0, true, null);
    }

    public CsvDialect withDelimiter(String other) {
        return new CsvDialect(
                other, quote, doubleQuote, commentPrefix, skipRows, headerRows, skipColumns, skipBlankRows, trim);
    }
}
