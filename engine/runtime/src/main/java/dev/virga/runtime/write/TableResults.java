package dev.virga.runtime.write;

import dev.virga.model.TermType;
import dev.virga.runtime.row.Cell;
import dev.virga.runtime.row.Rows;
import dev.virga.runtime.write.TermWriter.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Aligned columns for people. The first rows set the widths; a wider cell later on is never cut. */
final class TableResults implements Document {
    private static final int SAMPLE_ROWS = 1000;
    private static final int SAMPLE_BYTES = 1 << 20;
    private static final int WIDEST = 100;
    private static final int GAP = 2;
    private static final byte[] SPACES = Sink.bytes(" ".repeat(WIDEST + GAP));
    private static final byte[] LINE_END = Sink.bytes("\n");
    private static final Set<TermType> BARE_TYPES = Stream.of("integer", "decimal", "double", "boolean")
            .map(TermType::xsd)
            .collect(Collectors.toUnmodifiableSet());

    private final Prefixes prefixes = new Prefixes(Map.of("xsd", TermType.XSD));
    private final TermWriter terms = new TermWriter(this::shape);
    private final List<String> variables;
    private final Output out;
    private final List<Cell[]> sample = new ArrayList<>();
    private final int[] widths;
    private Cell[] shown;
    private long sampleBytes;
    private boolean sized;

    TableResults(List<String> variables, Output out) {
        this.variables = variables;
        this.out = out;
        this.widths = new int[variables.size()];
        this.shown = cells(column -> "");
    }

    private Shape shape(TermType type) {
        return BARE_TYPES.contains(type)
                ? new Shape("", Escaping.STRING, "")
                : NQuads.shape(type, prefixes::abbreviate);
    }

    private Cell[] cells(IntFunction<String> text) {
        Cell[] cells = new Cell[widths.length];
        for (int column = 0; column < cells.length; column++) {
            cells[column] = new Cell();
            cells[column].append(Sink.bytes(text.apply(column)));
        }
        return cells;
    }

    @Override
    public void begin() {
        keep(cells(variables::get));
    }

    @Override
    public void row(Rows rows) {
        for (int column = 0; column < shown.length; column++) {
            shown[column].reset(null);
            terms.write(rows.cell(column), shown[column]::append);
        }
        if (sized) {
            print(shown);
            return;
        }
        keep(shown);
        shown = cells(column -> "");
        if (sample.size() > SAMPLE_ROWS || sampleBytes > SAMPLE_BYTES) {
            printSample();
        }
    }

    @Override
    public void end() {
        if (!sized) {
            printSample();
        }
    }

    private void keep(Cell[] row) {
        sample.add(row);
        for (int column = 0; column < row.length; column++) {
            widths[column] = Math.min(WIDEST, Math.max(widths[column], width(row[column])));
            sampleBytes += row[column].length();
        }
    }

    private void printSample() {
        sample.add(1, cells(column -> "-".repeat(widths[column])));
        sample.forEach(this::print);
        sample.clear();
        sized = true;
    }

    private void print(Cell[] row) {
        int last = row.length - 1;
        while (last > 0 && row[last].length() == 0) {
            last--;
        }
        for (int column = 0; column <= last; column++) {
            out.write(row[column].bytes(), 0, row[column].length());
            if (column < last) {
                out.write(SPACES, 0, GAP + Math.max(0, widths[column] - width(row[column])));
            }
        }
        out.write(LINE_END);
    }

    /** The columns that a terminal gives to UTF-8 text. */
    private static int width(Cell cell) {
        byte[] text = cell.bytes();
        int width = 0;
        int i = 0;
        while (i < cell.length()) {
            int leadingOnes = Integer.numberOfLeadingZeros(~text[i] & 0xFF) - 24;
            int c = text[i++] & (0x7F >> leadingOnes);
            for (; i < cell.length() && (text[i] & 0xC0) == 0x80; i++) {
                c = c << 6 | (text[i] & 0x3F);
            }
            width += c < 0x300 ? 1 : width(c);
        }
        return width;
    }

    private static int width(int c) {
        if (Character.getType(c) == Character.NON_SPACING_MARK || Character.getType(c) == Character.FORMAT) {
            return 0;
        }
        boolean wide = Character.isIdeographic(c)
                || Character.isEmojiPresentation(c)
                || (c >= 0x3000 && c <= 0x33FF) // kana and CJK punctuation
                || (c >= 0xAC00 && c <= 0xD7A3) // Hangul
                || (c >= 0xFF01 && c <= 0xFF60); // full-width forms
        return wide ? 2 : 1;
    }
}
