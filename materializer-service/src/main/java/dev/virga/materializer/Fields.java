package dev.virga.materializer;

import com.fasterxml.jackson.databind.JsonNode;
import dev.virga.Format;
import dev.virga.dump.Compression;
import dev.virga.materializer.job.Job;
import dev.virga.materializer.job.JobRequest;
import dev.virga.service.problem.ProblemCode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The fields of a request's body. None is ignored in silence, and a null counts as absent. */
final class Fields {
    private static final List<String> OF_OUTPUT = List.of("format", "compression", "strict");
    private static final List<Format> FORMATS =
            Arrays.stream(Format.values()).filter(Format::isRdf).toList();

    private final JsonNode body;

    /** The body may have the fields that describe an output, and these. */
    Fields(JsonNode body, String... others) {
        this.body = body;
        List<String> known =
                Stream.concat(OF_OUTPUT.stream(), Stream.of(others)).toList();
        if (!body.isObject() && !body.isMissingNode()) {
            throw ProblemCode.BAD_REQUEST.exception("the body must be a JSON object, such as {\"format\": \"nquads\"}");
        }
        body.fieldNames().forEachRemaining(name -> {
            if (!known.contains(name)) {
                throw ProblemCode.BAD_REQUEST.exception(
                        "the body has the unknown field '" + name + "'; this route takes " + String.join(", ", known));
            }
        });
    }

    JobRequest request() {
        Optional<String> revision = text("revision");
        if (revision.isPresent() && !revision.get().matches("\\p{Alnum}{1,128}")) {
            throw ProblemCode.BAD_REQUEST.exception("revision must be an id, as the route 'revisions' lists them");
        }
        return new JobRequest(
                choice("format", FORMATS).orElse(Format.NQUADS),
                choice("compression", List.of(Compression.values())).orElse(Compression.NONE),
                field("strict", JsonNode::isBoolean, "true or false")
                        .map(JsonNode::booleanValue)
                        .orElse(false),
                revision.orElse(null));
    }

    Optional<String> text(String name) {
        return field(name, JsonNode::isTextual, "a string").map(JsonNode::textValue);
    }

    static <E extends Enum<E>> E oneOf(String name, String given, List<E> choices) {
        return choices.stream()
                .filter(choice -> choice.name().equalsIgnoreCase(given))
                .findFirst()
                .orElseThrow(() -> ProblemCode.BAD_REQUEST.exception("%s cannot be '%s'; it is one of %s"
                        .formatted(name, given, choices.stream().map(Job::word).collect(Collectors.joining(", ")))));
    }

    private <E extends Enum<E>> Optional<E> choice(String name, List<E> choices) {
        return text(name).map(given -> oneOf(name, given, choices));
    }

    private Optional<JsonNode> field(String name, Predicate<JsonNode> fits, String expected) {
        if (body.hasNonNull(name) && !fits.test(body.get(name))) {
            throw ProblemCode.BAD_REQUEST.exception(name + " must be " + expected);
        }
        return Optional.of(body.path(name)).filter(fits);
    }
}
