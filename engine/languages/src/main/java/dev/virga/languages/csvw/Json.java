package dev.virga.languages.csvw;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.languages.syntax.Messages;
import dev.virga.model.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A JSON value with the key and the place that it stands under.
 *
 * @param text a scalar as it is written, without quotes
 * @param children the items of an array, or the entries of an object
 */
record Json(Kind kind, String text, List<Json> children, String key, Location location) {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(
                    StreamReadConstraints.builder().maxNestingDepth(100).build())
            .build();

    enum Kind {
        OBJECT,
        ARRAY,
        STRING,
        NUMBER,
        BOOLEAN,
        NULL
    }

    static Json parse(TextFile file, Consumer<String> warnings) {
        try (JsonParser parser = FACTORY.createParser(file.read(warnings))) {
            parser.nextToken();
            if (!parser.isExpectedStartObjectToken()) {
                throw Messages.invalidMapping(new Location(file.name(), 1), "CSVW metadata must be a JSON object");
            }
            Json root = read(parser, file.name(), file.name());
            if (parser.nextToken() != null) {
                throw Messages.invalidMapping(place(parser, file.name()), "there is text after the closing brace");
            }
            return root;
        } catch (JsonProcessingException e) {
            int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
            String problem = e.getOriginalMessage()
                    .replaceFirst("(?s)(?: \\((?:start marker|for \\w+ starting|not recognized)|: enable `).*", "");
            throw Messages.invalidMapping(new Location(file.name(), line), "this is not valid JSON: " + problem);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Json read(JsonParser parser, String key, String file) throws IOException {
        Location location = place(parser, file);
        JsonToken token = parser.currentToken();
        if (token.isScalarValue()) {
            Kind literal = token.isBoolean() ? Kind.BOOLEAN : token.isNumeric() ? Kind.NUMBER : Kind.NULL;
            return new Json(
                    token == JsonToken.VALUE_STRING ? Kind.STRING : literal,
                    parser.getText(),
                    List.of(),
                    key,
                    location);
        }
        boolean object = token == JsonToken.START_OBJECT;
        List<Json> children = new ArrayList<>();
        while (!parser.nextToken().isStructEnd()) {
            if (parser.currentToken() != JsonToken.FIELD_NAME) {
                children.add(read(parser, object ? parser.currentName() : key, file));
            }
        }
        return new Json(object ? Kind.OBJECT : Kind.ARRAY, "", children, key, location);
    }

    private static Location place(JsonParser parser, String file) {
        return new Location(file, parser.currentTokenLocation().getLineNr());
    }

    /** An object with nothing in it, at this place. */
    Json emptied() {
        return new Json(Kind.OBJECT, "", List.of(), key, location);
    }

    boolean is(Kind wanted) {
        return kind == wanted;
    }

    Optional<Json> find(String name) {
        return children.stream()
                .filter(child -> is(Kind.OBJECT) && child.key.equals(name))
                .findFirst();
    }

    /** The items of an array. A single value counts as an array of one. */
    List<Json> items() {
        return is(Kind.ARRAY) ? children : List.of(this);
    }

    /** The text of what can only be a string. */
    String string() {
        if (!is(Kind.STRING)) {
            throw error("'" + key + "' must be a string");
        }
        return text;
    }

    VirgaException error(String detail) {
        return Messages.invalidMapping(location, detail);
    }
}
