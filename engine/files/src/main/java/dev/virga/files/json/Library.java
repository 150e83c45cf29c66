package dev.virga.files.json;

import com.fasterxml.jackson.core.JsonToken;
import com.jayway.jsonpath.Configuration;
import com.jayway.jsonpath.Filter;
import com.jayway.jsonpath.JsonPath;
import com.jayway.jsonpath.JsonPathException;
import com.jayway.jsonpath.Predicate;
import dev.virga.model.MeteredPattern;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Has Jayway JsonPath evaluate filters and functions over {@link Node}s. It has no scripts, so runs no code. */
final class Library {
    static final String QUOTED = "'(?:[^'\\\\]|\\\\.)*+'|\"(?:[^\"\\\\]|\\\\.)*+\"";

    static final String FUNCTION = "\\.(?:length|size|min|max|avg|sum|stddev|keys|first|last)\\(\\)";

    private static final Configuration NODES = Configuration.builder()
            .jsonProvider(new NodeProvider())
            .mappingProvider(new NodeProvider())
            .build();

    private static final String QUERY =
            "[@$](?:\\.\\.?[\\w*\\-\\P{ASCII}]++(?!\\()|\\.{0,2}\\[(?:[^\\[\\]]|\\[[^\\]]*+])*+])*+";

    /** The parts of a filter that the library spells otherwise than RFC 9535 does, and the literals to pass over. */
    private static final Pattern PART = Pattern.compile(QUOTED + "|(?<subject>" + QUERY
            + ")\\s*=~\\s*/(?<regex>(?:[^/\\\\]|\\\\.)*+)/(?<flags>[a-zA-Z]*+)|(?<unmetered>=~)"
            + "|(?<function>match|search)\\(\\s*(?<text>" + QUERY + ")\\s*,\\s*(?<pattern>" + QUOTED + ")\\s*\\)"
            + "|(?<measure>length|count)\\(\\s*(?<measured>" + QUERY + ")\\s*\\)"
            + "|(?<query>" + QUERY + ")(?<tested>(?=\\s*(?:[)&|]|$)))?|" + FUNCTION + "|(?<unknown>\\.\\w+\\()");

    /** The lengths and counts that one filter needs. It finds them, and the real root, under its own root. */
    private final List<BiFunction<Node, Node, @Nullable Integer>> measures = new ArrayList<>();

    private boolean usesRoot;

    private Library() {}

    static Segment filter(String condition, boolean ofObject) {
        Library library = new Library();
        String respelled =
                PART.matcher(condition).replaceAll(part -> Matcher.quoteReplacement(library.respelled(part)));
        try {
            Filter filter = Filter.parse("[?(" + respelled + ")]");
            return new Segment.Filter((node, root) -> library.holds(filter, node, root), ofObject, library.usesRoot);
        } catch (JsonPathException malformed) {
            throw new IllegalArgumentException(
                    "the filter ?" + condition + " cannot be read: " + malformed.getMessage(), malformed);
        }
    }

    private String respelled(MatchResult part) {
        if (part.group("unknown") != null) {
            throw new IllegalArgumentException("the function " + part.group("unknown") + ") is unknown");
        }
        if (part.group("subject") != null) {
            String flags = part.group("flags").replaceAll("[^idmsuxU]", "");
            return matched(
                    part.group("subject"),
                    (flags.isEmpty() ? "" : "(?" + flags + ")") + part.group("regex"),
                    Matcher::matches,
                    "");
        }
        if (part.group("function") != null) {
            return matched(
                    part.group("text"),
                    PathText.unquoted(part.group("pattern")),
                    part.group("function").equals("match") ? Matcher::matches : Matcher::find,
                    null);
        }
        if (part.group("unmetered") != null) {
            throw misplacedPattern();
        }
        if (part.group("measure") != null) {
            return measured(
                    part.group("measured"), part.group("measure").equals("count") ? List::size : Library::length);
        }
        String query = part.group("query");
        if (query == null) {
            return part.group();
        }
        // The library takes an empty list of matches for a match.
        boolean plural = part.group("tested") != null && isPlural(query);
        if (!plural && query.replaceAll(QUOTED, "").contains("=~")) {
            throw misplacedPattern();
        }
        return plural ? "(" + measured(query, List::size) + " > 0)" : rooted(query);
    }

    /**
     * The library would run a pattern for as long as it takes. As there, any item of an array may match.
     *
     * @param absent the text of null, an object or a missing value; null if they never match
     */
    private String matched(String query, String regex, Function<Matcher, Boolean> test, @Nullable String absent) {
        MeteredPattern pattern = MeteredPattern.of(regex, 0);
        Function<@Nullable String, Boolean> matches = text -> text != null && test.apply(pattern.matcher(text));
        boolean plural = isPlural(query);
        Function<List<Node>, @Nullable Integer> count = nodes -> nodes.isEmpty() && !plural
                ? (matches.apply(absent) ? 1 : 0)
                : (int) nodes.stream()
                        .flatMap(node -> node.isArray() ? node.items.stream() : Stream.of(node))
                        .filter(node -> matches.apply(
                                node.token.isStructStart() || node.token == JsonToken.VALUE_NULL ? absent : node.text))
                        .count();
        return "(" + measured(query, count) + " > 0)";
    }

    private static boolean isPlural(String query) {
        return query.replaceAll(QUOTED, "").matches("(?s).*([*?:]|\\.\\.).*");
    }

    private static IllegalArgumentException misplacedPattern() {
        return new IllegalArgumentException(
                "=~ needs a path on its left and a /pattern/ on its right, outside any comparison");
    }

    private String rooted(String query) {
        usesRoot |= query.replaceAll(QUOTED, "").contains("$");
        return query.replaceFirst("^\\$", "\\$.root");
    }

    private String measured(String query, Function<List<Node>, @Nullable Integer> measure) {
        boolean fromRoot = !rooted(query).equals(query);
        List<Segment> path = PathText.parse(query, false);
        measures.add((node, root) -> measure.apply(Segment.select(path, fromRoot ? root : node, root)));
        return "$.measures[" + (measures.size() - 1) + "]";
    }

    private static @Nullable Integer length(List<Node> nodes) {
        Node node = nodes.size() == 1 ? nodes.getFirst() : null;
        if (node != null && node.token == JsonToken.VALUE_STRING) {
            return node.text.codePointCount(0, node.text.length());
        }
        return node != null && node.token.isStructStart() ? node.children().size() : null;
    }

    /** Values that cannot be compared fail the test, as RFC 9535 says. */
    private boolean holds(Filter filter, Node node, Node root) {
        List<@Nullable Integer> measured = new ArrayList<>();
        measures.forEach(measure -> measured.add(measure.apply(node, root)));
        try {
            return filter.apply(new Candidate(node, Map.of("root", root, "measures", measured), NODES));
        } catch (JsonPathException incomparable) {
            return false;
        }
    }

    static Segment function(String segment) {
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

    private record Candidate(Node item, Object root, Configuration configuration)
            implements Predicate.PredicateContext {
        @Override
        public <T> T item(Class<T> type) {
            return type.cast(item);
        }
    }
}
