package dev.virga.query.function;

import com.fasterxml.jackson.databind.JsonNode;
import dev.virga.service.problem.ProblemCode;
import java.util.List;
import java.util.Set;

/** Reads the inputs of a call from the URL or the body. The body is a list, or an object whose one field is that. */
final class Batches {
    private static final String TUPLES =
            "send the arguments as {\"arguments\": [[\"a\"], [\"b\"]]}, with a list for each"
                    + " call, or those of one call as ?arg=a";
    private static final String IRIS = "send the IRIs as {\"iris\": [\"http://example.org/a\"]}, or as ?iri=";

    /** Under these names, a flat list is the arguments of one call. Elsewhere each of its values is a call. */
    private static final Set<String> ONE_CALL = Set.of("arguments", "args", "tuple");

    private Batches() {}

    static List<List<String>> tuples(List<String> inUrl, JsonNode body) {
        if (isInUrl(inUrl, body, TUPLES)) {
            return List.of(inUrl);
        }
        List<JsonNode> items = items(body, TUPLES);
        if (ONE_CALL.stream().anyMatch(body::has)
                && !items.isEmpty()
                && items.stream().allMatch(JsonNode::isValueNode)) {
            return List.of(texts(items, TUPLES));
        }
        return items.stream().map(call -> texts(items(call, TUPLES), TUPLES)).toList();
    }

    static List<String> iris(List<String> inUrl, JsonNode body) {
        return isInUrl(inUrl, body, IRIS) ? inUrl : texts(items(body, IRIS), IRIS);
    }

    private static boolean isInUrl(List<String> inUrl, JsonNode body, String remedy) {
        if (inUrl.isEmpty() == body.isMissingNode()) {
            throw ProblemCode.BAD_REQUEST.exception(remedy);
        }
        return body.isMissingNode();
    }

    private static List<JsonNode> items(JsonNode node, String remedy) {
        if (node.isObject() && node.size() != 1) {
            throw ProblemCode.BAD_REQUEST.exception(remedy);
        }
        JsonNode list = node.isObject() ? node.elements().next() : node;
        return list.isArray() ? list.valueStream().toList() : List.of(list);
    }

    private static List<String> texts(List<JsonNode> values, String remedy) {
        if (values.stream().anyMatch(value -> value.isNull() || value.isContainerNode())) {
            throw ProblemCode.BAD_REQUEST.exception("a value must be a string, a number or a boolean; " + remedy);
        }
        return values.stream().map(JsonNode::asText).toList();
    }
}
