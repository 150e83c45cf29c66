package dev.virga.files.json;

import com.fasterxml.jackson.core.JsonToken;
import dev.virga.error.Location;
import dev.virga.files.nesting.Cursor;
import dev.virga.model.DataFile;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The records of an iterator. It follows the segments through the text for as long as it can, and reads only what they
 * reach into memory, where the remaining ones are evaluated.
 */
final class JsonStream implements Cursor<Node> {
    private static final Pattern LINES_NAME = Pattern.compile("(?i)\\.(jsonl|ndjson|ldjson|jsonlines)(\\.\\w+)*$");

    private final DataFile document;
    private final List<Segment> path;
    private final Predicate<String> outerNames;
    private final boolean whole;
    private final Tokens tokens;
    private final Deque<Entered> entered = new ArrayDeque<>();
    private final Deque<Node> found = new ArrayDeque<>();

    /** A parent's field may follow its records, so each depth that is asked for has a pass of its own to read ahead. */
    private final Map<Integer, Tokens> scouts = new HashMap<>();

    /** An object or array that the text is in, and the segment that chooses among its children. */
    private static final class Entered {
        final Node node;
        final int step;
        long children;

        Entered(Node node, int step) {
            this.node = node;
            this.step = step;
        }
    }

    /** @param outerNames the members of a record's ancestors that may be asked for */
    JsonStream(DataFile document, List<Segment> path, Predicate<String> outerNames) {
        this.document = document;
        this.path = path;
        this.outerNames = outerNames;
        whole = path.stream().anyMatch(JsonStream::usesRoot);
        boolean lines = !path.isEmpty()
                && (path.getFirst() instanceof Segment.Every
                        || path.getFirst() instanceof Segment.Index
                        || path.getFirst() instanceof Segment.Filter)
                && isObjectsInLines(document);
        tokens = new Tokens(document);
        if (lines) {
            entered.push(new Entered(
                    new Node(
                            JsonToken.START_ARRAY,
                            "",
                            null,
                            new Location(document.file().name(), 0)),
                    0));
        }
    }

    private static boolean usesRoot(Segment segment) {
        return segment instanceof Segment.Filter filter
                ? filter.usesRoot()
                : segment instanceof Segment.Union union
                        && union.selectors().stream().anyMatch(JsonStream::usesRoot);
    }

    /** Then a path that starts by choosing among members takes the file for an array of its lines. */
    private static boolean isObjectsInLines(DataFile document) {
        try (Tokens ahead = new Tokens(document)) {
            if (ahead.next() != JsonToken.START_OBJECT) {
                return false;
            }
            ahead.skip();
            return ahead.next() != null
                    || LINES_NAME.matcher(document.file().name()).find();
        }
    }

    @Override
    public @Nullable Node next() {
        while (found.isEmpty()) {
            JsonToken token = tokens.next();
            if (token == null) {
                return null;
            }
            if (token.isStructEnd()) {
                entered.pop();
            } else if (entered.isEmpty()) {
                visit(tokens.start(null), 0);
            } else {
                choose(entered.element());
            }
        }
        return found.remove();
    }

    private void choose(Entered parent) {
        Segment segment = path.get(parent.step);
        long position = parent.children++;
        if (segment instanceof Segment.Filter filter) {
            Node candidate = tokens.read(parent.node);
            if (filter.test().test(candidate, candidate)) {
                finish(candidate, parent.step + 1);
            }
        } else if ((segment instanceof Segment.Member(String name) && !name.equals(tokens.name()))
                || (segment instanceof Segment.Index(int index) && index != position)) {
            tokens.skip();
        } else {
            visit(tokens.start(parent.node), parent.step + 1);
        }
    }

    private void visit(Node node, int step) {
        Segment segment = step < path.size() && !whole ? path.get(step) : null;
        if (segment instanceof Segment.Spread && !node.isArray()) {
            visit(node, step + 1);
        } else if (segment != null && canFollow(segment, node)) {
            if (node.isObject()) {
                long offset = tokens.offset();
                int depth = entered.size();
                node.unread = object -> scout(depth, offset).fill(object, outerNames);
            }
            entered.push(new Entered(node, step));
        } else {
            finish(tokens.fill(node, name -> true), step);
        }
    }

    private static boolean canFollow(Segment segment, Node node) {
        return switch (segment) {
            case Segment.Member member -> node.isObject();
            case Segment.Index index -> node.isArray();
            case Segment.Spread spread -> node.isArray();
            case Segment.Every every -> node.token.isStructStart();
            case Segment.Filter filter -> node.isArray() || (node.isObject() && !filter.ofObject());
            default -> false;
        };
    }

    private void finish(Node node, int step) {
        found.addAll(Segment.select(path.subList(step, path.size()), node));
    }

    private Tokens scout(int depth, long offset) {
        Tokens scout = scouts.computeIfAbsent(depth, unused -> new Tokens(document));
        for (JsonToken token = scout.next(); token != null; token = scout.next()) {
            if (token == JsonToken.START_OBJECT && scout.offset() == offset) {
                return scout;
            }
        }
        throw document.file().error(0, "the file changed while it was read; try again", null);
    }

    @Override
    public List<String> warnings() {
        return tokens.warnings();
    }

    @Override
    public void close() {
        scouts.values().forEach(Tokens::close);
        tokens.close();
    }
}
