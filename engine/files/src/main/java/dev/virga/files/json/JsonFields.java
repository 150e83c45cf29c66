package dev.virga.files.json;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The paths to the values in a record, in the lenient dialect, where an array stands for its members. */
public final class JsonFields {
    private static final int DEEPEST = 8;
    private static final Pattern PLAIN = Pattern.compile("[\\p{L}\\p{N}_](?:[\\p{L}\\p{M}\\p{N}_ -]*+(?<! ))");

    private JsonFields() {}

    /** Adds each path, with a plain name for it. */
    public static void visit(Node record, Map<String, String> fields) {
        visit(record, List.of(), 0, fields);
    }

    private static void visit(Node node, List<String> keys, int depth, Map<String, String> fields) {
        if (depth > DEEPEST) {
            return;
        }
        if (node.isObject()) {
            node.members.forEach((key, value) ->
                    visit(value, Stream.concat(keys.stream(), Stream.of(key)).toList(), depth + 1, fields));
        } else if (node.isArray()) {
            node.items.forEach(item -> visit(item, keys, depth + 1, fields));
        } else {
            fields.putIfAbsent(path(keys), keys.isEmpty() ? "value" : String.join("_", keys));
        }
    }

    private static String path(List<String> keys) {
        return !keys.isEmpty() && keys.stream().allMatch(PLAIN.asMatchPredicate())
                ? String.join(".", keys)
                : keys.stream()
                        .map(key -> "['"
                                + key.replace("\\", "\\\\").replace("'", "\\'").replace("\n", "\\n") + "']")
                        .collect(joining("", "$", ""));
    }
}
