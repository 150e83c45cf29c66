package dev.virga.model;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Streams the lines of a CSV file, in the dialect that its first lines show. */
public final class CsvReader implements AutoCloseable {
    private static final String DELIMITERS = ",;\t|";
    private static final int SAMPLE_LINES = 20;

    /** In characters. A quote that is never closed would otherwise draw the rest of the file into memory. */
    private static final int LONGEST_LINE = 16_000_000;

    /** Excel's way to name the delimiter. */
    private static final Pattern DECLARATION = Pattern.compile("(?i)(\"?)sep=(.)\\1\\2*[\r\n]");

    /** A record that is not blank, and the line on which it starts. */
    public record Line(Location location, List<String> cells) {
        /** The number of cells, without the blank ones at the end. */
        public int width() {
            int width = cells.size();
            while (width > 0 && cells.get(width - 1).isBlank()) {
                width--;
            }
            return width;
        }
    }

    /** {@code skipped}: the number of characters before the header's line. */
    private record Layout(TextFile file, @Nullable Charset encoding, int skipped, char delimiter, boolean padded) {
        /** Spaces around cells are data, unless the header has them too. */
        Layout withPadding() {
            Layout trimmed = new Layout(file, encoding, skipped, delimiter, true);
            return sample(1).equals(trimmed.sample(1)) ? this : trimmed;
        }

        /** Grows with the first lines that are split as the header is. A comma loses a tie, being the likeliest to be data. */
        int fit() {
            List<Line> lines = sample(SAMPLE_LINES);
            if (lines.isEmpty() || lines.getFirst().width() < 2) {
                return lines.isEmpty() ? -1 : 0;
            }
            int cells = lines.getFirst().cells().size();
            long alike =
                    lines.stream().filter(line -> line.cells().size() == cells).count();
            return 2 * (int) alike + (delimiter == ',' ? 0 : 1);
        }

        List<Line> sample(int limit) {
            List<Line> lines = new ArrayList<>();
            try (CsvReader reader = new CsvReader(this)) {
                Stream.generate(reader::next)
                        .limit(limit)
                        .takeWhile(Objects::nonNull)
                        .forEach(lines::add);
            } catch (VirgaException wrongDialect) {
                // If the fault is the file's own, reading it will say so.
            }
            return lines;
        }
    }

    private final String fileName;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;
    private int number = 1;
    private int length;

    private CsvReader(Layout layout) {
        fileName = layout.file().name();
        Reader text = new FilterReader(new TextReader(layout.file(), layout.encoding())) {
            @Override
            public int read(char[] into, int offset, int most) throws IOException {
                int count = super.read(into, offset, most);
                length += count;
                if (length > LONGEST_LINE) {
                    throw error(
                            "this row has over " + LONGEST_LINE + " characters; look for a quote that is not closed",
                            null);
                }
                return count;
            }
        };
        try {
            if (text.skip(layout.skipped()) < layout.skipped()) {
                throw new IOException("the file has shrunk");
            }
            parser = CSVParser.parse(
                    text,
                    CSVFormat.RFC4180
                            .builder()
                            .setDelimiter(layout.delimiter())
                            .setIgnoreSurroundingSpaces(layout.padded())
                            .get());
        } catch (IOException failure) {
            throw error("the file cannot be read; check its path and permissions", failure);
        }
        records = parser.iterator();
    }

    /** The delimiter and the encoding are recognised unless they are given. */
    public static CsvReader open(TextFile file, @Nullable Character delimiter, @Nullable Charset encoding) {
        Matcher declaration = DECLARATION.matcher(start(file, encoding));
        boolean declared = declaration.lookingAt();
        int skipped = declared ? declaration.end() - 1 : 0;
        String candidates = delimiter != null ? delimiter.toString() : declared ? declaration.group(2) : DELIMITERS;
        if (candidates.matches("[\"\r\n]")) {
            throw new VirgaException(
                    ErrorCode.INVALID_PROJECT,
                    new Location(file.name(), 0),
                    "a quote or a line break cannot be the delimiter");
        }
        return new CsvReader(candidates
                .chars()
                .mapToObj(candidate -> new Layout(file, encoding, skipped, (char) candidate, false).withPadding())
                .max(Comparator.comparingInt(Layout::fit))
                .orElseThrow());
    }

    private static String start(TextFile file, @Nullable Charset encoding) {
        char[] start = new char[256];
        try (TextReader text = new TextReader(file, encoding)) {
            return new String(start, 0, Math.max(0, text.read(start, 0, start.length)));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Null at the end. */
    public @Nullable Line next() {
        try {
            while (records.hasNext()) {
                Line line = new Line(
                        new Location(fileName, number), List.of(records.next().values()));
                number = (int) parser.getCurrentLineNumber() + 1;
                length = 0;
                if (line.width() > 0) {
                    return line;
                }
            }
            return null;
        } catch (UncheckedIOException failure) {
            throw error(
                    "a quoted cell is not closed, or goes on after its closing quote; write \"\" for a quote inside it",
                    failure);
        }
    }

    private VirgaException error(String detail, @Nullable Throwable cause) {
        return new VirgaException(ErrorCode.INVALID_PROJECT, new Location(fileName, number), detail, cause);
    }

    @Override
    public void close() {
        try {
            parser.close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
