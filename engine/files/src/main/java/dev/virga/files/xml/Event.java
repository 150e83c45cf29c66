package dev.virga.files.xml;

import net.sf.saxon.event.Receiver;
import net.sf.saxon.event.ReceiverOption;
import net.sf.saxon.expr.parser.Loc;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.str.StringView;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.Untyped;

/** A piece of a document, which can go into any number of trees. */
sealed interface Event {
    /** The root element has depth 1, and the ordinal counts the elements of the document. */
    record Start(NodeName name, AttributeMap attributes, NamespaceMap namespaces, int depth, long ordinal)
            implements Event {}

    record End() implements Event {}

    record Text(String text) implements Event {}

    record Comment(String text) implements Event {}

    record Instruction(String target, String text) implements Event {}

    default void sendTo(Receiver tree) throws XPathException {
        int none = ReceiverOption.NONE;
        switch (this) {
            case Start start ->
                tree.startElement(
                        start.name(), Untyped.INSTANCE, start.attributes(), start.namespaces(), Loc.NONE, none);
            case End() -> tree.endElement();
            case Text(String text) -> tree.characters(StringView.tidy(text), Loc.NONE, none);
            case Comment(String text) -> tree.comment(StringView.tidy(text), Loc.NONE, none);
            case Instruction(String target, String text) ->
                tree.processingInstruction(target, StringView.tidy(text), Loc.NONE, none);
        }
    }
}
