package dev.virga.files.json;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.files.Value;
import dev.virga.files.nesting.Cursor;
import dev.virga.files.nesting.Selection;
import dev.virga.files.nesting.Selectors;
import dev.virga.model.DataFile;
import dev.virga.model.TermType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** JSONPath, in the strict dialect or the lenient one. */
public final class JsonSelectors implements Selectors<Node> {
    private static final TermType INTEGER = TermType.xsd("integer");
    private static final TermType DOUBLE = TermType.xsd("double");
    private static final TermType BOOLEAN = TermType.xsd("boolean");
    private static final Pattern SURELY_PATH = Pattern.compile("^[$@][.\\[]|\\[[?*]");
    private static final Pattern INTO_ARRAY = Pattern.compile("^\\$?\\.?(\\[[*?\\d]|\\*)");

    private final boolean lenient;
    private final Selection selection;
    private final List<Segment> iterator;
    private final Predicate<String> outerNames;

    public JsonSelectors(boolean lenient, Selection selection) {
        this.lenient = lenient;
        this.selection = selection;
        iterator = iteratorPath(selection.iterator());
        List<Segment> outer = selection.relative().stream()
                .flatMap(expression -> firstOutside(referencePath(expression)).stream())
                .toList();
        outerNames = name -> outer.stream()
                .anyMatch(segment -> !(segment instanceof Segment.Member member)
                        || member.name().equals(name));
    }

    /** What a path does once it has climbed out of its record. */
    private static Optional<Segment> firstOutside(List<Segment> path) {
        return path.isEmpty() || !(path.getFirst() instanceof Segment.Up)
                ? Optional.empty()
                : path.stream()
                        .filter(segment -> !(segment instanceof Segment.Up || segment instanceof Segment.Spread))
                        .findFirst()
                        .or(() -> Optional.of(new Segment.Every()));
    }

    @Override
    public Cursor<Node> records(DataFile document) {
        return new JsonStream(document, iterator, outerNames);
    }

    @Override
    public Function<Node, List<Node>> iterator(String expression) {
        List<Segment> path = iteratorPath(expression);
        return record -> Segment.select(path, record);
    }

    private List<Segment> iteratorPath(String expression) {
        List<Segment> path = new ArrayList<>(path(expression));
        if (expression.isBlank() || (lenient && (path.isEmpty() || path.getLast() instanceof Segment.Member))) {
            path.add(new Segment.Spread());
        }
        return path;
    }

    /** In the lenient dialect, what is no path may still be a key, such as {@code size [cm]}. */
    private List<Segment> referencePath(String expression) {
        try {
            return path(expression);
        } catch (VirgaException malformed) {
            if (!lenient || SURELY_PATH.matcher(expression).find()) {
                throw malformed;
            }
            return List.of(new Segment.Member(expression));
        }
    }

    private List<Segment> path(String expression) {
        try {
            return PathText.parse(expression, lenient);
        } catch (IllegalArgumentException malformed) {
            throw selection.refusal("\"" + expression + "\" is not valid JSONPath: " + malformed.getMessage());
        } catch (StackOverflowError tooDeep) {
            throw selection.refusal("a JSONPath is nested too deeply; simplify it");
        }
    }

    @Override
    public Function<Node, List<Value>> reference(String expression) {
        List<Segment> path = referencePath(expression);
        return record -> {
            Node named = lenient ? record.members.get(expression) : null;
            List<Value> values = new ArrayList<>(1);
            for (Node node : named == null ? Segment.select(path, record) : List.of(named)) {
                add(node, expression, values);
            }
            return values;
        };
    }

    private void add(Node node, String expression, List<Value> values) {
        switch (node.token) {
            case VALUE_NULL -> {}
            case VALUE_NUMBER_INT -> values.add(typed(node, INTEGER));
            case VALUE_NUMBER_FLOAT -> values.add(typed(node, DOUBLE));
            case VALUE_TRUE, VALUE_FALSE -> values.add(typed(node, BOOLEAN));
            case START_ARRAY -> {
                if (!lenient && !node.items.isEmpty()) {
                    throw notValue(node, expression, "an array; write \"" + expression + "[*]\" for its members");
                }
                node.items.forEach(item -> add(item, expression, values));
            }
            case START_OBJECT -> {
                if (!lenient) {
                    throw notValue(node, expression, "an object; name one of its members");
                }
                values.add(new Value(node.json()));
            }
            default -> values.add(new Value(node.text));
        }
    }

    private Value typed(Node node, TermType type) {
        return lenient ? new Value(node.text) : new Value(node.text, type);
    }

    private static VirgaException notValue(Node node, String expression, String what) {
        return new VirgaException(
                ErrorCode.INVALID_DATA, node.location, "the reference \"" + expression + "\" selects " + what);
    }

    @Override
    public String advice() {
        boolean spreadsRoot = iterator.size() == 1 && iterator.getFirst() instanceof Segment.Spread;
        return spreadsRoot && selection.relative().stream().anyMatch(INTO_ARRAY.asPredicate())
                ? "; if the document is an array, each of its members is a record, so write name rather than [*].name"
                : "";
    }

    @Override
    public List<TermType> types() {
        return lenient ? List.of(TermType.STRING) : List.of(TermType.STRING, INTEGER, DOUBLE, BOOLEAN);
    }
}
