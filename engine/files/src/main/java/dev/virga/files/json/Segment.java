package dev.virga.files.json;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;

/** One step of a path. Those that a stream can follow are told apart; what takes evaluating is the library's. */
sealed interface Segment {

    record Member(String name) implements Segment {}

    record Index(int index) implements Segment {}

    record Every() implements Segment {}

    /** An array's members, or else the value itself. */
    record Spread() implements Segment {}

    /**
     * The children that pass a test.
     *
     * @param test takes a candidate and the root
     * @param ofObject whether an object is itself the candidate, as it was before RFC 9535, rather than its members
     */
    record Filter(BiPredicate<Node, Node> test, boolean ofObject, boolean usesRoot) implements Segment {}

    record Up(int levels) implements Segment {}

    /** A value and every object and array inside it. */
    record Descent() implements Segment {}

    record Union(List<Segment> selectors) implements Segment {}

    /** A slice or a function. */
    record Evaluated(Function<Node, List<Node>> selection) implements Segment {}

    static List<Node> select(List<Segment> path, Node start) {
        return select(path, start, start);
    }

    static List<Node> select(List<Segment> path, Node start, Node root) {
        List<Node> nodes = List.of(start);
        for (Segment segment : path) {
            List<Node> next = new ArrayList<>();
            for (Node node : nodes) {
                next.addAll(segment.select(node, root));
            }
            nodes = next;
        }
        return nodes;
    }

    private static List<Node> descend(Node node, List<Node> found) {
        if (node.token.isStructStart()) {
            found.add(node);
            node.children().forEach(child -> descend(child, found));
        }
        return found;
    }

    private List<Node> select(Node node, Node root) {
        return switch (this) {
            case Member(String name) -> node.members.containsKey(name) ? List.of(node.members.get(name)) : List.of();
            case Index(int index) -> index < node.items.size() ? List.of(node.items.get(index)) : List.of();
            case Every() -> List.copyOf(node.children());
            case Spread() -> node.isArray() ? node.items : List.of(node);
            case Filter filter ->
                (filter.ofObject() && node.isObject() ? List.of(node) : node.children())
                        .stream()
                                .filter(candidate -> filter.test().test(candidate, root))
                                .toList();
            case Up(int levels) -> Stream.ofNullable(node.enclosing(levels)).toList();
            case Descent() -> descend(node, new ArrayList<>());
            case Union(List<Segment> selectors) ->
                selectors.stream()
                        .flatMap(selector -> selector.select(node, root).stream())
                        .toList();
            case Evaluated(var selection) -> selection.apply(node);
        };
    }
}
