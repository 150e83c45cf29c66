package dev.virga.model;

import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Streams the rows of a CSV file. What its dialect leaves open is recognised from its start. */
public final class CsvReader implements AutoCloseable {
    private static final int SAMPLE_CHARACTERS = 1 << 16;

    /**
     * A row, and the line on which it starts.
     *
     * @param number counts all of the file's rows from 1, be they skipped, blank, comments or the header
     */
    public record Line(Location location, long number, List<String> cells) {
        /** The number of cells, without the blank ones at the end. */
        public int width() {
            int width = cells.size();
            while (width > 0 && cells.get(width - 1).isBlank()) {
                width--;
            }
            return width;
        }

        /** A header for a file that has none, with the number of each cell from 1. */
        public Line numbered() {
            return new Line(
                    location,
                    number,
                    IntStream.rangeClosed(1, cells.size())
                            .mapToObj(Integer::toString)
                            .toList());
        }
    }

    private final TextReader text;
    private final CsvDialect dialect;
    private final Consumer<String> comments;
    private final CsvScanner scanner;
    private final List<Line> title = new ArrayList<>();
    private final List<Line> headers;

    private CsvReader(
            TextFile file, TextReader text, CsvDialect dialect, List<String> wanted, Consumer<String> comments) {
        this.text = text;
        this.dialect = dialect;
        this.comments = comments;
        BufferedReader buffered = new BufferedReader(text);
        CsvLayout layout = CsvLayout.of(file, start(buffered), dialect, wanted);
        scanner = layout.scanner(file, buffered, dialect);
        for (int i = 0; dialect.skipRows() != null && i < dialect.skipRows() && !scanner.atEnd(); i++) {
            if (!takeComment()) {
                Line skipped = scanner.row();
                if (skipped.width() > 0) {
                    comments.accept(String.join(layout.delimiter(), skipped.cells()));
                }
            }
        }
        for (int i = 0; i < layout.title(); i++) {
            title.add(Objects.requireNonNull(read(true)));
        }
        headers = Stream.generate(() -> checked(read(dialect.skipBlankRows() || dialect.skipRows() == null)))
                .limit(dialect.headerRows())
                .takeWhile(Objects::nonNull)
                .toList();
    }

    public static CsvReader open(TextFile file, CsvDialect dialect, @Nullable Charset encoding) {
        return open(file, dialect, encoding, List.of(), comment -> {});
    }

    /** Recognises all that it can, helped by some names that the header is likely to have. */
    public static CsvReader open(TextFile file, String... likely) {
        return open(file, CsvDialect.RECOGNISED, null, List.of(likely), comment -> {});
    }

    /**
     * Reads as far as the end of the header.
     *
     * @param wanted names that the header should have, which help to find it and the delimiter
     * @param comments is given each comment, and each row that the dialect skips, when it is passed
     */
    public static CsvReader open(
            TextFile file,
            CsvDialect dialect,
            @Nullable Charset encoding,
            List<String> wanted,
            Consumer<String> comments) {
        TextReader text = file.text(encoding);
        try {
            return new CsvReader(file, text, dialect, wanted, comments);
        } catch (RuntimeException failure) {
            text.close();
            throw failure;
        }
    }

    private static String start(BufferedReader text) {
        CharBuffer start = CharBuffer.allocate(SAMPLE_CHARACTERS);
        try {
            text.mark(SAMPLE_CHARACTERS + 1);
            try {
                while (start.hasRemaining() && text.read(start) > 0) {
                    // Each call gives only what is decoded so far.
                }
            } catch (VirgaException later) {
                // It comes again when its row is read.
            }
            text.reset();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return start.flip().toString();
    }

    /** The rows above the header that were recognised as a title. */
    public List<Line> title() {
        return List.copyOf(title);
    }

    /** Fewer than the dialect says only if the file ends first. */
    public List<Line> headers() {
        return headers;
    }

    /** The next row below the header, with as many cells as it has; null at the end. */
    public @Nullable Line next() {
        return checked(read(dialect.skipBlankRows()));
    }

    /** The header and all rows below it, for files that are held in memory. */
    public List<Line> lines() {
        return Stream.concat(headers.stream(), Stream.generate(this::next).takeWhile(Objects::nonNull))
                .toList();
    }

    /** What had to be assumed about the text read so far. */
    public List<String> warnings() {
        return text.warnings();
    }

    private @Nullable Line read(boolean skipBlank) {
        while (!scanner.atEnd()) {
            if (!takeComment()) {
                Line row = scanner.row();
                if (!skipBlank || row.width() > 0) {
                    return row;
                }
            }
        }
        return null;
    }

    private boolean takeComment() {
        boolean found = dialect.commentPrefix() != null && scanner.take(dialect.commentPrefix());
        if (found) {
            comments.accept(scanner.restOfLine().strip());
        }
        return found;
    }

    private @Nullable Line checked(@Nullable Line row) {
        VirgaException fault = scanner.fault();
        if (fault != null) {
            throw fault;
        }
        if (row == null || dialect.skipColumns() == 0) {
            return row;
        }
        int size = row.cells().size();
        return new Line(row.location(), row.number(), row.cells().subList(Math.min(dialect.skipColumns(), size), size));
    }

    @Override
    public void close() {
        text.close();
    }
}
