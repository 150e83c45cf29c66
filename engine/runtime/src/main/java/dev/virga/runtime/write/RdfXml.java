package dev.virga.runtime.write;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.TermType;
import dev.virga.runtime.row.Cell;
import dev.virga.runtime.write.TermWriter.Shape;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import org.apache.jena.util.SplitIRI;

/** RDF/XML. Neighbouring triples of one subject share a description. */
final class RdfXml implements QuadSyntax {
    private static final int MOST_PROPERTIES = 4096;
    /** Names in the RDF namespace that the syntax keeps for itself. A parser would renumber {@code li}. */
    private static final Pattern SYNTAX_NAME = Pattern.compile(
            "RDF|Description|ID|about|parseType|resource|nodeID|datatype|li|bagID|aboutEach|aboutEachPrefix");

    private static final byte[] SUBJECT_END = Sink.bytes("</rdf:Description>\n");

    private final TermWriter subjects = new TermWriter(type -> type.equals(TermType.BLANK)
            ? Shape.blank("<rdf:Description rdf:nodeID=\"", "\">\n")
            : new Shape("<rdf:Description rdf:about=\"", Escaping.XML, "\">\n"));
    private final TermWriter objects = new TermWriter(RdfXml::shape);
    private final Map<String, String> prefixByNamespace = new LinkedHashMap<>();
    private final Map<ByteBuffer, Property> properties = new HashMap<>();
    private final Held openSubject = new Held();
    private final Output out;

    /** The element of a predicate. Its start tag is left open for the object's attributes. */
    private static final class Property {
        private final byte[] start;
        private final byte[] end;

        Property(String name, String declaration) {
            start = Sink.bytes("  <" + name + declaration);
            end = Sink.bytes("</" + name + ">\n");
        }
    }

    RdfXml(Prefixes prefixes, Output out) {
        this.out = out;
        prefixByNamespace.put(RDF_NAMESPACE, "rdf");
        prefixes.namespaces().forEach((name, namespace) -> {
            if (!name.matches("|rdf|(?i:xml.*)") && !isReserved(namespace)) {
                prefixByNamespace.putIfAbsent(namespace, name);
            }
        });
    }

    private static boolean isReserved(String namespace) {
        return namespace.equals(XMLConstants.XML_NS_URI) || namespace.equals(XMLConstants.XMLNS_ATTRIBUTE_NS_URI);
    }

    private static Shape shape(TermType type) {
        return switch (type) {
            case TermType.Iri() -> new Shape(" rdf:resource=\"", Escaping.XML, "\">");
            case TermType.Blank() -> Shape.blank(" rdf:nodeID=\"", "\">");
            case TermType.Tagged(String language) -> literal(XmlResults.attribute("xml:lang", language));
            case TermType.Typed(String datatype) ->
                literal(type.equals(TermType.STRING) ? "" : XmlResults.attribute("rdf:datatype", datatype));
        };
    }

    private static Shape literal(String annotation) {
        return new Shape(annotation + ">", Escaping.XML, "");
    }

    @Override
    public void begin() {
        out.write(XmlResults.DECLARATION + "<rdf:RDF");
        prefixByNamespace.forEach(
                (namespace, name) -> out.write("\n   " + XmlResults.attribute("xmlns:" + name, namespace)));
        out.write(">\n");
    }

    @Override
    public void quad(Cell subject, Cell predicate, Cell object, Cell graph) {
        Property property = property(predicate);
        if (!openSubject.is(subject)) {
            pause();
            openSubject.hold(subject);
            subjects.write(subject, out);
        }
        out.write(property.start);
        objects.write(object, out);
        out.write(property.end);
    }

    @Override
    public void end() {
        pause();
        out.write("</rdf:RDF>\n");
    }

    @Override
    public void pause() {
        if (!openSubject.isEmpty()) {
            out.write(SUBJECT_END);
            openSubject.clear();
        }
    }

    private Property property(Cell predicate) {
        Property property = properties.get(ByteBuffer.wrap(predicate.bytes(), 0, predicate.length()));
        if (property == null) {
            if (properties.size() == MOST_PROPERTIES) {
                properties.clear();
            }
            property = split(predicate.text());
            properties.put(ByteBuffer.wrap(Arrays.copyOf(predicate.bytes(), predicate.length())), property);
        }
        return property;
    }

    private Property split(String iri) {
        int split = SplitIRI.splitXML10(iri);
        String namespace = iri.substring(0, split);
        String local = iri.substring(split);
        if (local.isEmpty()
                || local.contains(":")
                || isReserved(namespace)
                || (namespace.equals(RDF_NAMESPACE)
                        && SYNTAX_NAME.matcher(local).matches())) {
            throw new VirgaException(
                    ErrorCode.UNSUPPORTED,
                    "RDF/XML has no element name for the predicate <" + iri
                            + ">; choose another format, such as turtle");
        }
        String prefix = prefixByNamespace.get(namespace);
        // No prefix of the document starts with an underscore.
        return prefix != null
                ? new Property(prefix + ":" + local, "")
                : new Property("_p:" + local, XmlResults.attribute("xmlns:_p", namespace));
    }
}
