package dev.virga.files.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import dev.virga.error.VirgaException;
import dev.virga.model.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** An open .xlsx file. */
final class Workbook implements AutoCloseable {
    private final TextFile file;
    private final PlainFile plain;
    private final ReadableWorkbook book;
    private final List<Stream<Row>> streams = new ArrayList<>();

    Workbook(TextFile file) {
        this.file = file;
        refuseOtherKinds(file);
        plain = PlainFile.of(file);
        try {
            WorkbookParts.check(file, plain);
            book = open(plain);
        } catch (IOException | RuntimeException failure) {
            plain.close();
            throw explain(failure);
        }
    }

    private static void refuseOtherKinds(TextFile file) {
        try (InputStream bytes = file.bytes()) {
            String start = new String(bytes.readNBytes(128), ISO_8859_1);
            if (start.startsWith("\320\317\021\340")) {
                throw file.error(
                        0, "an .xls workbook, or one with a password, is not read; save it as plain .xlsx", null);
            }
            if (start.startsWith("PK") && start.startsWith("mimetype", 30)) {
                throw file.error(0, "an .ods workbook is not read; save it as .xlsx", null);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static ReadableWorkbook open(PlainFile plain) throws IOException {
        try {
            return new ReadableWorkbook(plain.path().toFile(), new ReadingOptions(true, false));
        } catch (ExcelReaderException noStyles) {
            return new ReadableWorkbook(plain.path().toFile());
        }
    }

    boolean startsIn1904() {
        return book.isDate1904();
    }

    /** Hidden ones come last. */
    List<Sheet> sheets() {
        return book.getSheets().sorted(Comparator.comparing(Workbook::isHidden)).toList();
    }

    /** By name, or else by number from 1. */
    Sheet sheet(String wanted) {
        List<Sheet> sheets = sheets();
        return Stream.<Predicate<Sheet>>of(
                        sheet -> sheet.getName().equals(wanted),
                        sheet -> sheet.getName().strip().equalsIgnoreCase(wanted.strip()),
                        sheet -> Integer.toString(sheet.getIndex() + 1).equals(wanted))
                .map(test -> sheets.stream().filter(test).findFirst())
                .flatMap(Optional::stream)
                .findFirst()
                .orElseThrow(() -> file.error(
                        0,
                        "there is no sheet \"" + wanted + "\"; the sheets are "
                                + sheets.stream()
                                        .map(sheet -> '"' + sheet.getName() + '"')
                                        .collect(joining(", ")),
                        null));
    }

    Iterator<Row> rows(Sheet sheet) throws IOException {
        Stream<Row> rows = sheet.openStream();
        streams.add(rows);
        return rows.iterator();
    }

    private static boolean isHidden(Sheet sheet) {
        return sheet.getVisibility() != SheetVisibility.VISIBLE;
    }

    /** The library tells of a bad file by exceptions of many kinds. */
    VirgaException explain(Exception failure) {
        return failure instanceof VirgaException clear
                ? clear
                : file.error(
                        0,
                        "this is not an .xlsx workbook, or it is damaged; save it again as an Excel Workbook, which is"
                                + " neither Binary (.xlsb) nor Strict Open XML",
                        failure);
    }

    @Override
    public void close() {
        try (plain;
                book) {
            streams.forEach(Stream::close);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
