package dev.virga.files.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.files.nesting.Footprint;
import dev.virga.model.DataFile;
import dev.virga.model.TextReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One pass over a JSON text. */
final class Tokens implements AutoCloseable {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Footprint.LONGEST_TEXT)
                    .build())
            .build();

    private static final int BYTES_OF_NODE = 120;

    private final TextReader text;
    private final JsonParser parser;
    private Location location;
    private @Nullable String repeated;

    Tokens(DataFile document) {
        location = new Location(document.file().name(), 0);
        text = document.file().text(document.encoding());
        try {
            parser = FACTORY.createParser(text);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Goes past a member's name to its value. Null at the end. */
    @Nullable
    JsonToken next() {
        return attempt(parser::nextValue);
    }

    /** The name of the member whose value starts here. */
    String name() {
        return Objects.requireNonNull(attempt(parser::currentName));
    }

    void skip() {
        attempt(parser::skipChildren);
    }

    /** Where this token starts, which is the same in every pass. */
    long offset() {
        return parser.currentTokenLocation().getCharOffset();
    }

    /** The value that starts here, with nothing in it yet. */
    Node start(@Nullable Node parent) {
        JsonToken token = parser.currentToken();
        int line = parser.currentTokenLocation().getLineNr();
        location = line == location.line() ? location : new Location(location.file(), line);
        return new Node(token, Objects.requireNonNull(attempt(parser::getText)), parent, location);
    }

    /** Reads the rest of a value that has just started, keeping some of its own members. */
    Node fill(Node node, Predicate<String> kept) {
        return fill(node, kept, new Footprint(BYTES_OF_NODE));
    }

    private Node fill(Node node, Predicate<String> kept, Footprint footprint) {
        footprint.addNode(node.text.length());
        while (node.token.isStructStart() && !Objects.requireNonNull(next()).isStructEnd()) {
            if (node.isArray()) {
                node.items.add(fill(start(node), name -> true, footprint));
                continue;
            }
            String name = name();
            if (!kept.test(name)) {
                skip();
            } else if (node.members.put(name, fill(start(node), any -> true, footprint)) != null && repeated == null) {
                repeated = location + ": an object has the key \"" + name + "\" twice, and the last value is used";
            }
        }
        return node;
    }

    Node read(@Nullable Node parent) {
        return fill(start(parent), name -> true);
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>(text.warnings());
        if (repeated != null) {
            warnings.add(repeated);
        }
        return warnings;
    }

    private interface Reading<T> {
        @Nullable
        T run() throws IOException;
    }

    private <T> @Nullable T attempt(Reading<T> reading) {
        try {
            return reading.run();
        } catch (JsonProcessingException malformed) {
            JsonLocation at = Objects.requireNonNullElse(malformed.getLocation(), parser.currentLocation());
            // The parser's advice is for programmers.
            String cause = malformed
                    .getOriginalMessage()
                    .replaceFirst(
                            "(?s)( \\((start marker|for \\w+ starting) at|: enable `| \\(not recognized|, from `).*",
                            "");
            throw new VirgaException(
                    ErrorCode.INVALID_DATA,
                    new Location(location.file(), at.getLineNr()),
                    "this is not valid JSON at column " + at.getColumnNr() + ": " + cause,
                    malformed);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public void close() {
        text.close();
    }
}
