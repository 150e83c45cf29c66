package dev.virga.functions;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.virga.plugin.Match;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** An inverse's answer as JSON: what scripts and modules return, and what services exchange. */
public final class MatchJson {
    static final ObjectMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .build();

    /** Beyond a double's range. A number is written out in full, which a huge exponent would make endless. */
    private static final int LARGEST_EXPONENT = 400;

    private MatchJson() {}

    public static JsonNode write(Optional<List<List<Match>>> inverse) {
        return inverse.<JsonNode>map(alternatives -> JSON.createArrayNode()
                        .addAll(alternatives.stream()
                                .map(matches -> JSON.createArrayNode()
                                        .addAll(matches.stream()
                                                .map(MatchJson::write)
                                                .toList()))
                                .toList()))
                .orElse(JSON.nullNode());
    }

    private static JsonNode write(Match match) {
        return switch (match) {
            case Match.Any any -> JSON.nullNode();
            case Match.Equal(String value) -> JSON.getNodeFactory().textNode(value);
            case Match.Like(String pattern, boolean ignoreCase) ->
                JSON.createObjectNode().put(ignoreCase ? "ilike" : "like", pattern);
            case Match.Between(String low, String high) ->
                JSON.createObjectNode()
                        .set("between", JSON.createArrayNode().add(low).add(high));
            case Match.BetweenNumbers(BigDecimal low, BigDecimal high) ->
                JSON.createObjectNode()
                        .set("between", JSON.createArrayNode().add(low).add(high));
        };
    }

    /**
     * A condition that stands alone is taken for a list of one.
     *
     * @throws IllegalArgumentException if it is malformed
     */
    public static Optional<List<List<Match>>> read(JsonNode inverse) {
        return inverse.isNull()
                ? Optional.empty()
                : Optional.of(elements(inverse)
                        .map(alternative ->
                                elements(alternative).map(MatchJson::condition).toList())
                        .toList());
    }

    /** The same for the text that a guest gave. */
    static Optional<List<List<Match>>> fromGuest(String json) {
        try {
            return fromGuest(JSON.readTree(json));
        } catch (JsonProcessingException e) {
            throw new GuestFailure("it gave " + GuestFailure.brief(json) + ", which is not JSON", 0, e);
        }
    }

    static Optional<List<List<Match>>> fromGuest(JsonNode inverse) {
        try {
            return read(inverse);
        } catch (IllegalArgumentException e) {
            throw new GuestFailure(String.valueOf(e.getMessage()), 0, e);
        }
    }

    private static Stream<JsonNode> elements(JsonNode list) {
        return list.isArray() ? list.valueStream() : Stream.of(list);
    }

    private static Match condition(JsonNode condition) {
        if (condition.isNull()) {
            return new Match.Any();
        }
        if (isValue(condition)) {
            return new Match.Equal(lexical(condition));
        }
        if (condition.isObject() && condition.size() == 1) {
            JsonNode pattern = condition.elements().next();
            if (isValue(pattern) && (condition.has("like") || condition.has("ilike"))) {
                return new Match.Like(lexical(pattern), condition.has("ilike"));
            }
            JsonNode bounds = condition.path("between");
            if (bounds.isArray() && bounds.size() == 2 && bounds.valueStream().allMatch(MatchJson::isValue)) {
                return bounds.valueStream().allMatch(JsonNode::isNumber)
                        ? new Match.BetweenNumbers(
                                bounds.get(0).decimalValue(), bounds.get(1).decimalValue())
                        : new Match.Between(lexical(bounds.get(0)), lexical(bounds.get(1)));
            }
        }
        throw new IllegalArgumentException(GuestFailure.brief(condition.toString())
                + " is not a condition; write a value, null, {like: p}, {ilike: p} or {between: [a, b]}");
    }

    private static boolean isValue(JsonNode node) {
        return node.isTextual()
                || node.isBoolean()
                || (node.isNumber() && Math.abs((long) node.decimalValue().scale()) <= LARGEST_EXPONENT);
    }

    private static String lexical(JsonNode value) {
        return value.isNumber() ? value.decimalValue().toPlainString() : value.asText();
    }
}
