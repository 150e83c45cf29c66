package dev.virga.model;

import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.CsvDialect.Trim;
import dev.virga.model.CsvReader.Line;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into rows and cells. Commons CSV cannot serve: it has no comment prefix longer than a character, reads
 * {@code \n} as a line break, cannot go on after a title with stray quotes, and does not say in which cell it failed.
 */
final class CsvScanner {
    /** In characters. A quote that is never closed would otherwise draw the rest of the file into memory. */
    private static final int LONGEST_ROW = 16_000_000;

    private static final int END = -1;
    private static final int NONE = -2;

    private final TextFile file;
    private final Reader text;
    private final String delimiter;
    private final int quote;
    private final int escape;
    private final Trim trim;
    private final boolean padded;
    private final char[] buffer = new char[1 << 14];
    private final StringBuilder cell = new StringBuilder();
    private int position;
    private int limit;
    private int line = 1;
    private int rowLine = 1;
    private int rowLength;
    private long rows;
    private int misquoted;

    /** @param padded whether spaces outside quotes are layout, even if the dialect trims nothing */
    CsvScanner(TextFile file, Reader text, CsvDialect dialect, String delimiter, boolean padded) {
        this.file = file;
        this.text = text;
        this.delimiter = delimiter;
        this.padded = padded;
        quote = dialect.quote() == null ? NONE : dialect.quote();
        escape = dialect.doubleQuote() ? NONE : '\\';
        trim = Objects.requireNonNullElse(dialect.trim(), Trim.NEITHER);
    }

    boolean atEnd() {
        return peek(0) == END;
    }

    /** Takes the text if it comes next. */
    boolean take(String expected) {
        boolean found = sees(expected);
        position += found ? expected.length() : 0;
        return found;
    }

    /** The rest of the line, as it is. It counts as a row. */
    String restOfLine() {
        startRow();
        while (!endsLine(peek(0))) {
            cell.append(buffer[position++]);
        }
        endRow();
        return cell.toString();
    }

    Line row() {
        startRow();
        List<String> cells = new ArrayList<>();
        do {
            cells.add(trim.apply(cell(cells.size() + 1)));
        } while (take(delimiter));
        endRow();
        return new Line(new Location(file.name(), rowLine), rows, Collections.unmodifiableList(cells));
    }

    /** What is wrong with the quotes of the last row. */
    @Nullable
    VirgaException fault() {
        return misquoted == 0
                ? null
                : file.error(
                        rowLine,
                        "a quoted cell is not closed, or goes on after its closing quote, in column " + misquoted
                                + "; write " + (char) (escape == NONE ? quote : escape) + (char) quote
                                + " for a quote inside it",
                        null);
    }

    private String cell(int column) {
        cell.setLength(0);
        while ((padded || trim.atStart()) && (peek(0) == ' ' || peek(0) == '\t') && !sees(delimiter)) {
            position++;
        }
        if (peek(0) != quote) {
            String plain = unquoted();
            return padded ? plain.stripTrailing() : plain;
        }
        boolean closed = quoted();
        String quoted = cell.toString();
        cell.setLength(0);
        String rest = unquoted();
        if (closed && rest.isBlank()) {
            return quoted;
        }
        misquoted = misquoted == 0 ? column : misquoted;
        return quoted + rest;
    }

    private String unquoted() {
        char first = delimiter.charAt(0);
        while (true) {
            int start = position;
            int end = start;
            while (end < limit && buffer[end] != first && buffer[end] != escape && !endsLine(buffer[end])) {
                end++;
            }
            position = end;
            // Most cells lie whole in the buffer.
            if (cell.isEmpty() && end < limit && buffer[end] != escape && delimiter.length() == 1) {
                return end == start ? "" : new String(buffer, start, end - start);
            }
            cell.append(buffer, start, end - start);
            if (endsLine(peek(0)) || sees(delimiter)) {
                return cell.toString();
            }
            append();
        }
    }

    /** False if the text ends first. */
    private boolean quoted() {
        position++;
        for (int c = peek(0); c != END; c = peek(0)) {
            if (c == quote) {
                position++;
                if (peek(0) != quote) {
                    return true;
                }
            }
            append();
        }
        return false;
    }

    private void append() {
        if (buffer[position] == escape && peek(1) != END) {
            position++;
        }
        char c = buffer[position++];
        cell.append(c);
        if (c == '\n' || (c == '\r' && peek(0) != '\n')) {
            line++;
        }
    }

    private void startRow() {
        cell.setLength(0);
        rowLine = line;
        rowLength = 0;
        misquoted = 0;
        rows++;
    }

    private void endRow() {
        take("\r");
        take("\n");
        line++;
    }

    private static boolean endsLine(int c) {
        return c == '\n' || c == '\r' || c == END;
    }

    private boolean sees(String expected) {
        for (int i = 0; i < expected.length(); i++) {
            if (peek(i) != expected.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private int peek(int ahead) {
        return position + ahead < limit || fill(ahead) ? buffer[position + ahead] : END;
    }

    private boolean fill(int ahead) {
        rowLength += position;
        if (rowLength > LONGEST_ROW) {
            throw file.error(
                    rowLine,
                    "this row has over " + LONGEST_ROW + " characters; look for a quote that is not closed",
                    null);
        }
        System.arraycopy(buffer, position, buffer, 0, limit - position);
        limit -= position;
        position = 0;
        try {
            while (limit <= ahead) {
                int count = text.read(buffer, limit, buffer.length - limit);
                if (count <= 0) {
                    return false;
                }
                limit += count;
            }
            return true;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
