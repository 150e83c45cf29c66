package dev.virga.host.ledger;

import com.fasterxml.jackson.databind.JsonNode;
import dev.virga.functions.link.Ledger;
import dev.virga.functions.link.Link;
import dev.virga.functions.link.Review;
import dev.virga.service.problem.ProblemCode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a person says of one value's link.
 *
 * @param iri the right IRI, for a correction or an acceptance that names it
 */
record Decision(String value, Link.State state, Optional<String> iri, boolean iriIsNull) {
    private static final String REMEDY =
            "send {\"value\": \"a\", \"state\": \"accepted\"}, or the state \"rejected\", or"
                    + " {\"value\": \"a\", \"iri\": \"http://example.org/a\"} to correct it; or a list of such; or CSV as text/csv";

    /** The score and the candidates are ignored, so that a listed link can be edited and sent back. */
    private static final Set<String> FIELDS = Set.of("value", "iri", "state", "action", "score", "candidates");

    /** From one decision, a list of them, or a list under {@code links}. */
    static List<Decision> allIn(JsonNode body) {
        JsonNode list = body.has("links") ? body.path("links") : body;
        return (list.isArray() ? list.valueStream() : Stream.of(list))
                .map(Decision::of)
                .toList();
    }

    private static Decision of(JsonNode node) {
        node.fieldNames()
                .forEachRemaining(field -> require(FIELDS.contains(field), "a decision has no field '" + field + "'"));
        JsonNode iri = node.path("iri");
        require(node.hasNonNull("value") && node.path("value").isValueNode(), "a decision needs a value");
        require(iri.isTextual() || !node.hasNonNull("iri"), "an IRI is a string");
        Link.State state = switch (node.path("action")
                .asText(node.path("state").asText(""))
                .toLowerCase(Locale.ROOT)) {
            case "accept", "accepted" -> Link.State.ACCEPTED;
            case "correct", "corrected" -> Link.State.CORRECTED;
            case "reject", "rejected" -> Link.State.REJECTED;
            case "" -> iri.isNull() ? Link.State.REJECTED : Link.State.CORRECTED;
            default ->
                throw ProblemCode.BAD_REQUEST.exception("a person can accept, correct or reject a link; " + REMEDY);
        };
        require(state != Link.State.CORRECTED || iri.isTextual(), "a decision needs a state or an IRI");
        return new Decision(node.path("value").asText(), state, Optional.ofNullable(iri.textValue()), iri.isNull());
    }

    private static void require(boolean holds, String fault) {
        if (!holds) {
            throw ProblemCode.BAD_REQUEST.exception(fault + "; " + REMEDY);
        }
    }

    /** To accept another IRI than the one that stands is to correct the link, and to accept a null is to reject it. */
    Link applyTo(Ledger ledger) {
        Review review = new Review(ledger);
        if (state == Link.State.REJECTED) {
            return review.reject(value);
        }
        Optional<String> standing =
                Optional.ofNullable(ledger.find(List.of(value)).get(value)).flatMap(Link::iri);
        if (iriIsNull && standing.isPresent()) {
            return review.reject(value);
        }
        return iri.filter(right -> state == Link.State.CORRECTED || !iri.equals(standing))
                .map(right -> review.correct(value, right))
                .orElseGet(() -> review.accept(value));
    }
}
