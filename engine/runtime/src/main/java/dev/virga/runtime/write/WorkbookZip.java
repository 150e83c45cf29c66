package dev.virga.runtime.write;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.OutputStream;
import java.time.LocalDateTime;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * The zip of an Office Open XML workbook. The parts that list the sheets come last, so that those can stream. fastexcel's
 * writer would not do: its streamed cells lack {@code xml:space}, so Excel trims them.
 */
final class WorkbookZip {
    static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    /** Positions in {@link #STYLES}. */
    static final int TEXT = 1;

    static final int BOLD_TEXT = 2;

    private static final String PACKAGE = "http://schemas.openxmlformats.org/package/2006/";
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /** The number format 49 is "Text". The first two fills are reserved. */
    private static final String STYLES = """
            <styleSheet xmlns="%s"><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>\
            <font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2">\
            <fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>\
            <borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>\
            <cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>\
            <cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>\
            <xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>\
            <xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/></cellXfs>\
            <cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>""".formatted(MAIN);

    /** Well below 4 GiB, from where a part needs a kind of Zip64 that not every program reads. */
    private static final long FULL_SHEET_BYTES = 2L << 30;

    /** So that one answer always gives the same bytes. */
    private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

    private final ZipOutputStream zip;
    private final Output part;
    private int sheets;
    private long partBytes;

    WorkbookZip(Output out) {
        // Closing this frees the compressor, and leaves the caller's stream open.
        zip = new ZipOutputStream(new OutputStream() {
            @Override
            public void write(int value) {
                out.write(new byte[] {(byte) value});
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                out.write(bytes, offset, offset + length);
            }
        });
        zip.setLevel(Deflater.BEST_SPEED);
        part = new Output(zip);
    }

    void nextSheet() {
        start("xl/" + sheet(++sheets));
    }

    boolean isSheetFull() {
        return partBytes > FULL_SHEET_BYTES;
    }

    void write(String xml) {
        byte[] bytes = Sink.bytes(xml);
        append(bytes, 0, bytes.length);
    }

    void writeEscaped(String text) {
        byte[] bytes = Sink.bytes(text);
        Escaping.XML.write(bytes, 0, bytes.length, this::append);
    }

    void finish() {
        start("xl/styles.xml");
        write(STYLES);
        start("xl/workbook.xml");
        write("<workbook xmlns=\"" + MAIN + "\" xmlns:r=\"" + RELATIONS + "\">"
                + "<bookViews><workbookView/></bookViews><sheets>"
                + eachSheet(n -> "<sheet name=\"Results%s\" sheetId=\"%s\" r:id=\"sheet%s\"/>"
                        .formatted(n == 1 ? "" : " " + n, n, n))
                + "</sheets></workbook>");
        relations(
                "xl/_rels/workbook.xml.rels",
                eachSheet(n -> relation("sheet" + n, "worksheet", sheet(n)))
                        + relation("styles", "styles", "styles.xml"));
        relations("_rels/.rels", relation("workbook", "officeDocument", "xl/workbook.xml"));
        start("[Content_Types].xml");
        write("<Types xmlns=\"" + PACKAGE + "content-types\">"
                + "<Default Extension=\"rels\" ContentType=\"application/vnd.openxmlformats-package.relationships+xml\"/>"
                + "<Default Extension=\"xml\" ContentType=\"application/xml\"/>"
                + type("workbook.xml", "sheet.main") + type("styles.xml", "styles")
                + eachSheet(n -> type(sheet(n), "worksheet")) + "</Types>");
        part.flush();
        try {
            zip.close();
        } catch (IOException failure) {
            throw Output.failed(failure);
        }
    }

    private void start(String name) {
        ZipEntry entry = new ZipEntry(name);
        entry.setTimeLocal(DATE);
        if (part.length() > 0) {
            part.flush();
        }
        try {
            zip.putNextEntry(entry);
        } catch (IOException failure) {
            throw Output.failed(failure);
        }
        partBytes = 0;
        write("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n");
    }

    private void append(byte[] bytes, int from, int to) {
        partBytes += to - from;
        part.write(bytes, from, to);
    }

    private void relations(String name, String relations) {
        start(name);
        write("<Relationships xmlns=\"" + PACKAGE + "relationships\">" + relations + "</Relationships>");
    }

    private String eachSheet(IntFunction<String> xml) {
        return IntStream.rangeClosed(1, sheets).mapToObj(xml).collect(joining());
    }

    private static String sheet(int number) {
        return "worksheets/sheet" + number + ".xml";
    }

    private static String relation(String id, String type, String target) {
        return "<Relationship Id=\"%s\" Type=\"%s/%s\" Target=\"%s\"/>".formatted(id, RELATIONS, type, target);
    }

    private static String type(String name, String type) {
        return "<Override PartName=\"/xl/" + name
                + "\" ContentType=\"application/vnd.openxmlformats-officedocument.spreadsheetml." + type + "+xml\"/>";
    }
}
