package dev.virga.files.xml;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmNodeKind;
import net.sf.saxon.s9api.streams.Predicates;
import net.sf.saxon.s9api.streams.Steps;

/** The paths to the attributes in a record, and to its elements that hold only text. */
public final class XmlFields {
    private static final int DEEPEST = 8;

    private XmlFields() {}

    /** Adds each path, with a plain name for it. */
    public static void visit(XdmItem record, Map<String, String> fields) {
        if (record instanceof XdmNode node) {
            visit(node, List.of(), fields);
        } else {
            add(List.of(), fields);
        }
    }

    private static void visit(XdmNode node, List<XdmNode> path, Map<String, String> fields) {
        List<XdmNode> attributes = node.select(Steps.attribute()).asListOfNodes();
        List<XdmNode> elements =
                node.select(Steps.child(Predicates.isElement())).asListOfNodes();
        if (elements.isEmpty()
                && (attributes.isEmpty() || !node.getStringValue().isBlank())) {
            add(path, fields);
        }
        if (path.size() < DEEPEST) {
            Stream.concat(attributes.stream(), elements.stream())
                    .forEach(inner -> visit(
                            inner,
                            Stream.concat(path.stream(), Stream.of(inner)).toList(),
                            fields));
        }
    }

    private static void add(List<XdmNode> path, Map<String, String> fields) {
        if (path.isEmpty()) {
            fields.putIfAbsent(".", "value");
        } else {
            fields.putIfAbsent(
                    path.stream().map(XmlFields::step).collect(joining("/")),
                    path.stream().map(node -> node.getNodeName().getLocalName()).collect(joining("_")));
        }
    }

    /** A prefix may be declared anywhere in the document, or nowhere, so any namespace will do. */
    private static String step(XdmNode node) {
        QName name = node.getNodeName();
        return (node.getNodeKind() == XdmNodeKind.ATTRIBUTE ? "@" : "")
                + (name.getNamespaceUri().isEmpty() ? "" : "*:")
                + name.getLocalName();
    }
}
