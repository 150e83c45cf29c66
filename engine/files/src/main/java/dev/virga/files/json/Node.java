package dev.virga.files.json;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.virga.error.Location;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A JSON value that knows its parent and its place, and keeps a number as it was written. */
public final class Node {
    final JsonToken token;
    final String text;
    final @Nullable Node parent;
    final Location location;
    final Map<String, Node> members;
    final List<Node> items;

    /** Fetches the members of an object that the stream went through without keeping them. */
    @Nullable
    Consumer<Node> unread;

    Node(JsonToken token, String text, @Nullable Node parent, Location location) {
        this.token = token;
        this.text = text;
        this.parent = parent;
        this.location = location;
        members = token == JsonToken.START_OBJECT ? new LinkedHashMap<>() : Map.of();
        items = token == JsonToken.START_ARRAY ? new ArrayList<>() : List.of();
    }

    boolean isArray() {
        return token == JsonToken.START_ARRAY;
    }

    boolean isObject() {
        return token == JsonToken.START_OBJECT;
    }

    Collection<Node> children() {
        return isObject() ? members.values() : items;
    }

    /** The nearest object at or above the ancestor so many levels up. */
    @Nullable
    Node enclosing(int levels) {
        Node node = this;
        for (int i = 0; node != null && (i < levels || !node.isObject()); i++) {
            node = node.parent;
        }
        if (node != null && node.unread != null) {
            node.unread.accept(node);
            node.unread = null;
        }
        return node;
    }

    String json() {
        return switch (token) {
            case START_ARRAY -> items.stream().map(Node::json).collect(joining(",", "[", "]"));
            case START_OBJECT ->
                members.entrySet().stream()
                        .map(member -> quoted(member.getKey()) + ":"
                                + member.getValue().json())
                        .collect(joining(",", "{", "}"));
            case VALUE_STRING -> quoted(text);
            default -> text;
        };
    }

    private static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
