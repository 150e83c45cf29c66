package dev.virga.files.table;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import dev.virga.files.nesting.Footprint;
import dev.virga.model.Expansion;
import dev.virga.model.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Measures a workbook first, since the library unpacks by itself, and holds each row and all other parts in memory. */
final class WorkbookParts {
    private static final int BYTES_OF_ELEMENT = 40;
    private static final Pattern BEYOND_LAST_COLUMN = Pattern.compile("\\$?[^\\d$]{4}");
    private static final XMLInputFactory XML = new WstxInputFactory();

    static {
        XML.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        XML.setProperty(XMLInputFactory.IS_REPLACING_ENTITY_REFERENCES, false);
        XML.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, Footprint.LONGEST_TEXT);
    }

    private final TextFile file;
    private final Footprint held = new Footprint(BYTES_OF_ELEMENT);

    private WorkbookParts(TextFile file) {
        this.file = file;
    }

    static void check(TextFile file, PlainFile plain) throws IOException {
        WorkbookParts parts = new WorkbookParts(file);
        Expansion expansion = new Expansion(file);
        try (ZipFile zip = ZipFile.builder().setPath(plain.path()).get()) {
            for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
                try (InputStream content = expansion.counted(zip.getInputStream(part))) {
                    parts.measure(content);
                    content.transferTo(OutputStream.nullOutputStream());
                }
            }
        } catch (Footprint.TooLarge e) {
            throw file.error(0, "its texts do not fit in memory; save it as CSV, or give Java more with -Xmx", e);
        }
    }

    private void measure(InputStream content) {
        try {
            XMLStreamReader xml = XML.createXMLStreamReader(content);
            Footprint footprint = held;
            while (xml.hasNext()) {
                int event = xml.next();
                if (event == XMLStreamConstants.START_ELEMENT) {
                    footprint = xml.getLocalName().equals("row") ? new Footprint(BYTES_OF_ELEMENT) : footprint;
                    footprint.addNode(0);
                    checkAddress(xml);
                } else if (xml.hasText()) {
                    footprint.addNode(xml.isCharacters() ? xml.getTextLength() : 0);
                }
            }
        } catch (XMLStreamException notXml) {
            // It is a picture, say; or else the library reports it.
        }
    }

    /** A row is padded up to the column that a cell names. */
    private void checkAddress(XMLStreamReader xml) {
        String address = xml.getLocalName().equals("c") ? xml.getAttributeValue(null, "r") : null;
        if (address != null && BEYOND_LAST_COLUMN.matcher(address).lookingAt()) {
            throw file.error(0, "a cell lies beyond Excel's last column; the workbook is damaged", null);
        }
    }
}
