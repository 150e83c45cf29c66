package dev.virga.model;

import dev.virga.model.CsvReader.Line;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What the start of a CSV file shows of all that its dialect leaves open.
 *
 * @param declared whether the first line only names the delimiter
 * @param padded whether spaces around cells are layout
 * @param title the number of rows above the header, not counting blank ones and comments
 */
record CsvLayout(boolean declared, String delimiter, boolean padded, int title) {
    private static final List<String> DELIMITERS = List.of(",", ";", "\t", "|");

    /** Excel's way to name the delimiter. */
    private static final Pattern DECLARATION = Pattern.compile("(?i)(\"?)sep=(.)\\1[\\t ,;|]*[\r\n]");

    /** The first rows, if the file has this layout. */
    private record Trial(CsvLayout layout, List<Line> rows, int found) {
        /** Grows with the rows that are split as the header is. A comma loses a tie, being the likeliest to be data. */
        int fit() {
            if (rows.isEmpty() || rows.getFirst().width() < 2) {
                return 0;
            }
            int cells = rows.getFirst().cells().size();
            long alike =
                    rows.stream().filter(row -> row.cells().size() == cells).count();
            return 2 * (int) alike + (layout.delimiter().equals(",") ? 0 : 1);
        }
    }

    static CsvLayout of(TextFile file, String start, CsvDialect dialect, List<String> wanted) {
        Matcher declaration = DECLARATION.matcher(start);
        boolean declared = declaration.lookingAt();
        List<String> delimiters = dialect.delimiter() != null
                ? List.of(dialect.delimiter())
                : declared ? List.of(declaration.group(2)) : DELIMITERS;
        if (delimiters.getFirst().matches("[\r\n]*") || delimiters.getFirst().equals(String.valueOf(dialect.quote()))) {
            throw file.error(0, "a quote or a line break cannot be the delimiter, and it cannot be empty", null);
        }
        return delimiters.stream()
                .map(delimiter -> trial(file, start, dialect, wanted, declared, delimiter))
                .max(Comparator.comparingInt(Trial::found).thenComparingInt(Trial::fit))
                .orElseThrow()
                .layout();
    }

    private static Trial trial(
            TextFile file, String start, CsvDialect dialect, List<String> wanted, boolean declared, String delimiter) {
        List<Line> plain = new CsvLayout(declared, delimiter, false, 0).sample(file, start, dialect);
        List<Line> trimmed = new CsvLayout(declared, delimiter, true, 0).sample(file, start, dialect);
        int title = dialect.skipRows() == null && dialect.headerRows() > 0 ? Header.find(trimmed, wanted) : 0;
        boolean padded = dialect.trim() == null && isPadded(plain, trimmed, title);
        List<Line> rows = padded ? trimmed : plain;
        return new Trial(
                new CsvLayout(declared, delimiter, padded, title),
                rows.subList(Math.min(title, rows.size()), rows.size()),
                trimmed.isEmpty() ? 0 : new Header(trimmed.get(title)).count(wanted));
    }

    /** Spaces around cells are data, unless the header and most rows have them. */
    private static boolean isPadded(List<Line> plain, List<Line> trimmed, int header) {
        int end = Math.min(plain.size(), trimmed.size());
        List<Integer> spaced = IntStream.range(header, end)
                .filter(i -> !plain.get(i).equals(trimmed.get(i)))
                .boxed()
                .toList();
        return spaced.contains(header) && 2 * spaced.size() > end - header;
    }

    private List<Line> sample(TextFile file, String start, CsvDialect dialect) {
        CsvScanner scanner = scanner(file, new StringReader(start), dialect);
        for (int i = 0; dialect.skipRows() != null && i < dialect.skipRows() && !scanner.atEnd(); i++) {
            scanner.row();
        }
        List<Line> rows = new ArrayList<>();
        while (rows.size() < Header.SAMPLE && !scanner.atEnd()) {
            if (dialect.commentPrefix() != null && scanner.take(dialect.commentPrefix())) {
                scanner.restOfLine();
            } else {
                Line row = scanner.row();
                if (row.width() > 0) {
                    rows.add(row);
                }
            }
        }
        return rows;
    }

    /** It starts after the line that names the delimiter. */
    CsvScanner scanner(TextFile file, Reader text, CsvDialect dialect) {
        CsvScanner scanner = new CsvScanner(file, text, dialect, delimiter, padded);
        if (declared) {
            scanner.restOfLine();
        }
        return scanner;
    }
}
