package dev.virga.files.json;

import com.fasterxml.jackson.core.JsonToken;
import com.jayway.jsonpath.Configuration;
import com.jayway.jsonpath.Filter;
import com.jayway.jsonpath.JsonPath;
import com.jayway.jsonpath.JsonPathException;
import com.jayway.jsonpath.Predicate;
import com.jayway.jsonpath.spi.json.JsonSmartJsonProvider;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Has Jayway JsonPath evaluate filters, slices and functions over {@link Node}s. It has no scripts, so runs no code. */
final class Library {
    static final String QUOTED = "'(?:[^'\\\\]|\\\\.)*+'|\"(?:[^\"\\\\]|\\\\.)*+\"";

    private static final Configuration NODES =
            Configuration.builder().jsonProvider(new Nodes()).build();

    /** The functions of RFC 9535, which the library spells otherwise. */
    private static final Pattern STANDARD = Pattern.compile(
            QUOTED + "|(?<![.\\w])(match|search|length)\\(\\s*([@$][^,()]*?)\\s*(?:,\\s*(" + QUOTED + ")\\s*)?\\)");

    private Library() {}

    static Segment filter(String condition, boolean ofObject) {
        Filter filter;
        try {
            filter = Filter.parse("[?("
                    + STANDARD.matcher(condition)
                            .replaceAll(call -> Matcher.quoteReplacement(
                                    call.group(1) == null
                                            ? call.group()
                                            : respelled(call.group(1), call.group(2), call.group(3))))
                    + ")]");
        } catch (JsonPathException malformed) {
            throw new IllegalArgumentException(
                    "the filter ?" + condition + " cannot be read: " + malformed.getMessage(), malformed);
        }
        return new Segment.Filter(
                (node, root) -> holds(filter, node, root),
                ofObject,
                Pattern.compile("(?<![.\\w])\\$[.\\[]")
                        .matcher(condition.replaceAll(QUOTED, ""))
                        .find());
    }

    private static String respelled(String function, String path, @Nullable String pattern) {
        if (pattern == null) {
            return path + "." + function + "()";
        }
        String regex = PathText.unquoted(pattern).replace("/", "\\/");
        return "(" + path + " =~ /" + (function.equals("match") ? regex : "[\\s\\S]*(?:" + regex + ")[\\s\\S]*") + "/)";
    }

    /** Values that cannot be compared fail the test, as RFC 9535 says. */
    private static boolean holds(Filter filter, Node node, Node root) {
        try {
            return filter.apply(new Candidate(node, root, NODES));
        } catch (JsonPathException incomparable) {
            return false;
        }
    }

    static Segment path(String segment) {
        JsonPath path;
        try {
            path = JsonPath.compile("$" + segment);
        } catch (JsonPathException malformed) {
            throw new IllegalArgumentException(malformed.getMessage(), malformed);
        }
        return new Segment.Evaluated(node -> {
            try {
                Object result = path.read(node, NODES);
                Collection<?> all =
                        result instanceof Collection<?> many ? many : result == null ? List.of() : List.of(result);
                return all.stream().map(value -> node(value, node)).toList();
            } catch (JsonPathException inapplicable) {
                return List.of();
            }
        });
    }

    private static Node node(Object value, Node parent) {
        if (value instanceof Node node) {
            return node;
        }
        JsonToken token = value instanceof Integer
                ? JsonToken.VALUE_NUMBER_INT
                : value instanceof Number ? JsonToken.VALUE_NUMBER_FLOAT : JsonToken.VALUE_STRING;
        return new Node(token, value.toString(), parent, parent.location);
    }

    private record Candidate(Node item, Node root, Configuration configuration) implements Predicate.PredicateContext {
        @Override
        public <T> T item(Class<T> type) {
            return type.cast(item);
        }
    }

    /** The library's own lists, which hold results and literals, stay with its provider. */
    private static final class Nodes extends JsonSmartJsonProvider {
        @Override
        public boolean isArray(Object value) {
            return value instanceof Node node ? node.isArray() : super.isArray(value);
        }

        @Override
        public boolean isMap(Object value) {
            return value instanceof Node node ? node.isObject() : super.isMap(value);
        }

        @Override
        public Object getArrayIndex(Object array, int index) {
            return array instanceof Node node ? node.items.get(index) : super.getArrayIndex(array, index);
        }

        @Override
        public Object getMapValue(Object map, String key) {
            return map instanceof Node node
                    ? Objects.requireNonNullElse(node.members.get(key), UNDEFINED)
                    : super.getMapValue(map, key);
        }

        @Override
        public Collection<String> getPropertyKeys(Object map) {
            return map instanceof Node node ? node.members.keySet() : super.getPropertyKeys(map);
        }

        @Override
        public int length(Object value) {
            return value instanceof Node node ? node.children().size() : super.length(value);
        }

        @Override
        public Iterable<?> toIterable(Object array) {
            List<@Nullable Object> values = new ArrayList<>();
            (array instanceof Node node ? node.items : super.toIterable(array))
                    .forEach(item -> values.add(unwrap(item)));
            return values;
        }

        @Override
        public @Nullable Object unwrap(@Nullable Object value) {
            if (!(value instanceof Node node)) {
                return value;
            }
            return switch (node.token) {
                case VALUE_STRING -> node.text;
                case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> new BigDecimal(node.text);
                case VALUE_TRUE, VALUE_FALSE -> Boolean.valueOf(node.text);
                case VALUE_NULL -> null;
                default -> node;
            };
        }
    }
}
