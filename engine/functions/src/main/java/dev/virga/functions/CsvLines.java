package dev.virga.functions;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Splits CSV into lines of cells, in the dialect that its header shows. */
public final class CsvLines {
    private static final String DELIMITERS = ",;\t|";
    /** Excel's way to name the delimiter. */
    private static final Pattern DECLARATION = Pattern.compile("(?i)sep=(.)(?=[\r\n])");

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

    private final String fileName;
    private final String text;
    private final String delimiters;

    public CsvLines(TextFile file) {
        String content = file.readVerbatim();
        Matcher declaration = DECLARATION.matcher(content);
        boolean declared = declaration.lookingAt();
        fileName = file.name();
        text = declared ? content.substring(declaration.end()) : content;
        delimiters = declared ? declaration.group(1) : DELIMITERS;
    }

    public List<Line> read() {
        CSVFormat format = delimiters
                .chars()
                .mapToObj(delimiter -> CSVFormat.RFC4180
                        .builder()
                        .setDelimiter((char) delimiter)
                        .get())
                .map(this::withPadding)
                .max(Comparator.comparingInt(this::fit))
                .orElseThrow();
        return parse(format, Integer.MAX_VALUE);
    }

    /** Spaces around cells are data, unless the header has them too. */
    private CSVFormat withPadding(CSVFormat format) {
        boolean padded = sample(format, 1).stream()
                .flatMap(header -> header.cells().stream())
                .anyMatch(name -> !name.equals(name.strip()));
        return format.builder().setIgnoreSurroundingSpaces(padded).get();
    }

    /** How many of the first lines the format splits as it splits the header. */
    private int fit(CSVFormat format) {
        List<Line> lines = sample(format, 20);
        List<Line> header = lines.isEmpty() ? sample(format, 1) : lines;
        if (header.isEmpty() || header.getFirst().width() < 2) {
            return 0;
        }
        int cells = header.getFirst().cells().size();
        return 1
                + (int) lines.stream()
                        .filter(line -> line.cells().size() == cells)
                        .count();
    }

    private List<Line> sample(CSVFormat format, int limit) {
        try {
            return parse(format, limit);
        } catch (VirgaException wrongDialect) {
            return List.of();
        }
    }

    private List<Line> parse(CSVFormat format, int limit) {
        List<Line> lines = new ArrayList<>();
        int number = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            Iterator<CSVRecord> records = parser.iterator();
            while (lines.size() < limit && records.hasNext()) {
                Line line =
                        new Line(new Location(fileName, number), records.next().toList());
                if (line.width() > 0) {
                    lines.add(line);
                }
                number = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            throw new VirgaException(
                    ErrorCode.INVALID_PROJECT,
                    new Location(fileName, number),
                    "a quoted cell is not closed, or goes on after its closing quote; write \"\" for a quote inside it",
                    e);
        }
        return lines;
    }
}
