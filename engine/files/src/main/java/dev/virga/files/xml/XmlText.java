package dev.virga.files.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.files.nesting.Footprint;
import dev.virga.model.DataFile;
import dev.virga.model.TextFile;
import dev.virga.model.TextReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLResolver;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.events.EntityDeclaration;
import org.codehaus.stax2.XMLInputFactory2;
import org.codehaus.stax2.XMLStreamReader2;
import org.jspecify.annotations.Nullable;

/** A document, decoded and opened in a parser that fetches nothing. */
final class XmlText implements AutoCloseable {
    private static final Pattern DECLARED =
            Pattern.compile("\\s*<\\?xml[^>]*\\sencoding\\s*=\\s*['\"]([\\w.:-]+)['\"]");
    private static final int DECLARATION_BYTES = 256;
    private static final long MOST_EXPANDED_CHARACTERS = 50_000_000;
    private static final int SHORTEST_ENTITY = 10;

    /** An attribute's default is expanded while the DTD is read, before the length of the entities is known. */
    private static final long MOST_ENTITIES_USED_IN_DTD = 100;

    private static final XMLInputFactory FACTORY = factory();

    private final TextFile file;
    private final TextReader text;
    private final XMLStreamReader2 reader;

    XmlText(DataFile document) {
        file = document.file();
        text = file.text(document.encoding() == null ? declared(file) : document.encoding());
        try {
            reader = (XMLStreamReader2) FACTORY.createXMLStreamReader(text);
        } catch (XMLStreamException malformed) {
            text.close();
            throw error(malformed, malformed.getLocation());
        } catch (VirgaException unreadable) {
            text.close();
            throw unreadable;
        }
    }

    private static XMLInputFactory factory() {
        XMLInputFactory factory = new WstxInputFactory();
        factory.setProperty(XMLInputFactory.IS_COALESCING, true);
        factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
        factory.setProperty(WstxInputProperties.P_CACHE_DTDS, false);
        factory.setProperty(WstxInputProperties.P_MAX_ENTITY_COUNT, MOST_ENTITIES_USED_IN_DTD);
        factory.setProperty(WstxInputProperties.P_MAX_ATTRIBUTE_SIZE, Footprint.LONGEST_TEXT);
        factory.setProperty(WstxInputProperties.P_MAX_TEXT_LENGTH, Footprint.LONGEST_TEXT);
        factory.setProperty(
                WstxInputProperties.P_DTD_RESOLVER, (XMLResolver) (id, address, base, name) -> new StringReader(""));
        factory.setProperty(WstxInputProperties.P_ENTITY_RESOLVER, (XMLResolver) (id, address, base, name) -> {
            throw new XMLStreamException("the entity \"" + name
                    + "\" is external, and those are never fetched; put its text in the document");
        });
        return factory;
    }

    /**
     * A declaration that reads as ASCII is not in UTF-16, whatever it says. One that says UTF-8 is often left by an editor
     * that saves otherwise, so the text is then recognised like any other.
     */
    private static @Nullable Charset declared(TextFile file) {
        Matcher declaration;
        try (InputStream bytes = file.bytes()) {
            declaration = DECLARED.matcher(new String(bytes.readNBytes(DECLARATION_BYTES), ISO_8859_1));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        if (!declaration.lookingAt() || declaration.group(1).matches("(?i)(utf|ucs|unicode).*")) {
            return null;
        }
        try {
            return Charset.forName(declaration.group(1));
        } catch (IllegalArgumentException unknown) {
            throw file.error(
                    1, "the encoding \"" + declaration.group(1) + "\" is unknown; save the file as UTF-8", unknown);
        }
    }

    XMLStreamReader reader() {
        return reader;
    }

    /** The parser counts expansions, not characters, so the longest entity of the DTD just read decides how many. */
    void boundEntities() {
        int longest = SHORTEST_ENTITY;
        if (reader.getProperty("javax.xml.stream.entities") instanceof List<?> entities) {
            for (Object entity : entities) {
                String replacement = ((EntityDeclaration) entity).getReplacementText();
                longest = Math.max(longest, replacement == null ? 0 : replacement.length());
            }
        }
        reader.setProperty(WstxInputProperties.P_MAX_ENTITY_COUNT, MOST_EXPANDED_CHARACTERS / longest + 1);
    }

    VirgaException error(XMLStreamException failure) {
        return error(failure, failure.getLocation() == null ? reader.getLocation() : failure.getLocation());
    }

    private VirgaException error(XMLStreamException failure, javax.xml.stream.@Nullable Location at) {
        String cause = String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
        return new VirgaException(
                ErrorCode.INVALID_DATA,
                new Location(file.name(), at == null ? 1 : at.getLineNumber()),
                "this cannot be read as XML" + (at == null ? "" : " at column " + at.getColumnNumber()) + ": " + cause
                        + (cause.startsWith("Undeclared general entity")
                                ? "; declare it in the document, since an external DTD is never fetched"
                                : ""),
                failure);
    }

    List<String> warnings() {
        return text.warnings();
    }

    @Override
    public void close() {
        text.close();
    }
}
