package dev.virga.files.xml;

import static java.util.Objects.requireNonNullElse;

import dev.virga.files.nesting.Footprint;
import dev.virga.model.DataFile;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import net.sf.saxon.event.ReceiverOption;
import net.sf.saxon.expr.parser.Loc;
import net.sf.saxon.om.AttributeInfo;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.EmptyAttributeMap;
import net.sf.saxon.om.FingerprintedQName;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.type.BuiltInAtomicType;
import org.jspecify.annotations.Nullable;

/** One pass over a document. */
final class Events implements AutoCloseable {
    private static final int BYTES_OF_EVENT = 40;

    private final XmlText text;
    private final XMLStreamReader reader;
    private final Deque<NamespaceMap> scopes = new ArrayDeque<>(List.of(NamespaceMap.emptyMap()));
    private final Map<QName, NodeName> names = new HashMap<>();
    private long elements;

    Events(DataFile document) {
        text = new XmlText(document);
        reader = text.reader();
    }

    /** Null at the end. */
    @Nullable
    Event next() {
        try {
            while (reader.hasNext()) {
                switch (reader.next()) {
                    case XMLStreamConstants.START_ELEMENT -> {
                        return start();
                    }
                    case XMLStreamConstants.END_ELEMENT -> {
                        scopes.pop();
                        return new Event.End();
                    }
                    case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA, XMLStreamConstants.SPACE -> {
                        return new Event.Text(reader.getText());
                    }
                    case XMLStreamConstants.COMMENT -> {
                        return new Event.Comment(reader.getText());
                    }
                    case XMLStreamConstants.PROCESSING_INSTRUCTION -> {
                        return new Event.Instruction(reader.getPITarget(), requireNonNullElse(reader.getPIData(), ""));
                    }
                    case XMLStreamConstants.DTD -> text.boundEntities();
                    default -> {}
                }
            }
            return null;
        } catch (XMLStreamException malformed) {
            throw text.error(malformed);
        }
    }

    /** Gives an element that has just started, with all that is in it. */
    void copy(Event.Start start, Consumer<Event> to) {
        Footprint footprint = new Footprint(BYTES_OF_EVENT);
        to.accept(start);
        while (scopes.size() > start.depth()) {
            Event event = Objects.requireNonNull(next());
            footprint.addNode(event instanceof Event.Text(String characters) ? characters.length() : 0);
            to.accept(event);
        }
    }

    /** Goes past an element that has just started. */
    void skip(Event.Start start) {
        while (scopes.size() > start.depth()) {
            Objects.requireNonNull(next());
        }
    }

    private Event.Start start() {
        NamespaceMap scope = scopes.element();
        for (int i = 0; i < reader.getNamespaceCount(); i++) {
            scope = scope.bind(
                    requireNonNullElse(reader.getNamespacePrefix(i), ""),
                    NamespaceUri.of(requireNonNullElse(reader.getNamespaceURI(i), "")));
        }
        scopes.push(scope);
        AttributeMap attributes = EmptyAttributeMap.INSTANCE;
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            attributes = attributes.put(new AttributeInfo(
                    name(reader.getAttributeName(i)),
                    BuiltInAtomicType.UNTYPED_ATOMIC,
                    reader.getAttributeValue(i),
                    Loc.NONE,
                    ReceiverOption.NONE));
        }
        return new Event.Start(name(reader.getName()), attributes, scope, scopes.size() - 1, ++elements);
    }

    /** Equal names may differ in their prefixes. */
    private NodeName name(QName name) {
        NodeName known = names.get(name);
        if (known == null || !known.getPrefix().equals(name.getPrefix())) {
            known = new FingerprintedQName(
                    name.getPrefix(), NamespaceUri.of(name.getNamespaceURI()), name.getLocalPart());
            names.put(name, known);
        }
        return known;
    }

    List<String> warnings() {
        return text.warnings();
    }

    @Override
    public void close() {
        text.close();
    }
}
