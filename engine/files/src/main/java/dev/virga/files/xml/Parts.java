package dev.virga.files.xml;

import dev.virga.files.nesting.Cursor;
import dev.virga.model.DataFile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.tiny.TinyBuilder;
import org.jspecify.annotations.Nullable;

/**
 * A document as a series of small ones. Each has some units, inside what their {@link Reach} sees of their ancestors. Every
 * unit is in one part, so the iterator finds the same records in the parts as in the whole.
 */
final class Parts implements Cursor<XdmNode> {
    private static final int EVENTS_IN_PART = 2000;
    private static final int CHARACTERS_AS_EVENT = 100;

    private final DataFile document;
    private final Reach reach;
    private final Processor processor;
    private final Events events;

    /** The elements that the text is in, outermost first, each as its start tag and the children that are asked for. */
    private final Deque<List<Event>> ancestors = new ArrayDeque<>();

    /** Such a child may follow the units, so each depth has a pass of its own to read ahead. */
    private final Map<Integer, Events> scouts = new HashMap<>();

    private boolean ended;

    Parts(DataFile document, Reach reach, Processor processor) {
        this.document = document;
        this.reach = reach;
        this.processor = processor;
        events = new Events(document);
    }

    @Override
    public @Nullable XdmNode next() {
        if (ended) {
            return null;
        }
        try {
            Part part = new Part();
            ancestors.forEach(ancestor -> ancestor.forEach(part::add));
            // A part is at least as large as what it repeats, so that the repeating takes linear time.
            long limit = 2 * part.size + EVENTS_IN_PART;
            while (!ended && (part.size < limit || ancestors.isEmpty())) {
                read(part);
            }
            ancestors.forEach(ancestor -> part.add(new Event.End()));
            return part.finish();
        } catch (XPathException failure) {
            throw new UncheckedXPathException(failure);
        }
    }

    private void read(Part part) {
        Event event = events.next();
        if (event == null) {
            ended = true;
        } else if (event instanceof Event.Start start) {
            enter(start, part);
        } else if (event instanceof Event.End) {
            ancestors.removeLast();
            part.add(event);
        } else if (ancestors.isEmpty()) {
            part.add(event);
        }
    }

    private void enter(Event.Start start, Part part) {
        if (isUnit(start)) {
            events.copy(start, part::add);
        } else if (isOuterField(start) || !reach.goesBelow(start.depth())) {
            events.skip(start);
        } else {
            Optional<List<Event>> outline = outline(start);
            if (outline.isEmpty()) {
                events.copy(start, part::add);
            } else {
                ancestors.addLast(outline.get());
                outline.get().forEach(part::add);
            }
        }
    }

    private boolean isUnit(Event event) {
        return event instanceof Event.Start start && reach.isUnit(start.name().getLocalPart(), start.depth());
    }

    private boolean isOuterField(Event.Start start) {
        return start.depth() > 1 && reach.outerNames().contains(start.name().getLocalPart());
    }

    /** Empty if a child that is asked for has units of its own, which must not be repeated. */
    private Optional<List<Event>> outline(Event.Start ancestor) {
        List<Event> outline = new ArrayList<>(List.of(ancestor));
        if (reach.outerNames().isEmpty()) {
            return Optional.of(outline);
        }
        Events scout = scouts.computeIfAbsent(ancestor.depth(), depth -> new Events(document));
        Event event;
        do {
            event = ahead(scout);
        } while (!(event instanceof Event.Start start && start.ordinal() == ancestor.ordinal()));
        for (event = ahead(scout); !(event instanceof Event.End); event = ahead(scout)) {
            if (event instanceof Event.Start child && !isOuterField(child)) {
                scout.skip(child);
            } else if (event instanceof Event.Start child) {
                int from = outline.size();
                scout.copy(child, outline::add);
                if (outline.subList(from, outline.size()).stream().anyMatch(this::isUnit)) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(outline);
    }

    private Event ahead(Events scout) {
        Event event = scout.next();
        if (event == null) {
            throw document.file().error(0, "the file changed while it was read; try again", null);
        }
        return event;
    }

    @Override
    public List<String> warnings() {
        return events.warnings();
    }

    @Override
    public void close() {
        scouts.values().forEach(Events::close);
        events.close();
    }

    private final class Part {
        private final TinyBuilder tree =
                new TinyBuilder(processor.getUnderlyingConfiguration().makePipelineConfiguration());
        private long size;

        Part() throws XPathException {
            tree.open();
            tree.startDocument(0);
        }

        void add(Event event) {
            size += 1 + (event instanceof Event.Text(String text) ? text.length() / CHARACTERS_AS_EVENT : 0);
            try {
                event.sendTo(tree);
            } catch (XPathException failure) {
                throw new UncheckedXPathException(failure);
            }
        }

        XdmNode finish() throws XPathException {
            tree.endDocument();
            tree.close();
            return new XdmNode(tree.getCurrentRoot());
        }
    }
}
