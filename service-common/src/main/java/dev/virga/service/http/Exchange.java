package dev.virga.service.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.virga.service.problem.ProblemCode;
import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.json.Json;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;

/** A request whose body has been read, and its reply. */
public final class Exchange {
    private final RoutingContext context;

    public Exchange(RoutingContext context) {
        this.context = context;
    }

    /** For a reply that is more than a status and a text. */
    public RoutingContext context() {
        return context;
    }

    public Optional<String> header(String name) {
        return Optional.ofNullable(context.request().getHeader(name));
    }

    public String path(String name) {
        return requireNonNull(context.pathParam(name));
    }

    /** The values of the URL's parameters that have any of these names. */
    public List<String> parameters(String... names) {
        try {
            // A semicolon is part of a value, and does not part two parameters.
            MultiMap given = context.request().params(true);
            return Arrays.stream(names)
                    .flatMap(name -> given.getAll(name).stream())
                    .toList();
        } catch (IllegalArgumentException e) {
            throw ProblemCode.BAD_REQUEST.exception("the URL has a broken percent escape");
        }
    }

    public Optional<String> parameter(String name) {
        return parameters(name).stream().findFirst();
    }

    /** A whole number from the URL or else from the body, if that is an object. */
    public OptionalInt number(String name, int least, int most) {
        String text = parameter(name).orElseGet(() -> json().path(name).asText(""));
        if (text.isEmpty()) {
            return OptionalInt.empty();
        }
        if (!text.matches("\\d{1,10}") || Long.parseLong(text) < least || Long.parseLong(text) > most) {
            throw ProblemCode.BAD_REQUEST.exception(
                    "%s must be a whole number from %d to %d".formatted(name, least, most));
        }
        return OptionalInt.of(Integer.parseInt(text));
    }

    /** Whether a header such as Accept names a media type with this word in it. */
    public boolean names(CharSequence header, String word) {
        return context.request().headers().getAll(header).stream()
                .anyMatch(value -> value.toLowerCase(Locale.ROOT).contains(word));
    }

    public byte[] body() {
        Buffer body = context.body().buffer();
        return body == null ? new byte[0] : body.getBytes();
    }

    /** The body, whatever its declared type; a missing node if it is empty. */
    public JsonNode json() {
        return context.body().isEmpty() ? MissingNode.getInstance() : json(JsonNode.class);
    }

    public <T> T json(Class<T> type) {
        try {
            return ExactJson.read(body(), type);
        } catch (IOException e) {
            // Jackson's own message quotes the body, which may hold a secret.
            throw ProblemCode.BAD_REQUEST.exception("the body is not valid JSON of the shape that /q/openapi gives");
        }
    }

    public void reply(Object json) {
        reply("application/json", Json.encode(json));
    }

    /** Replies with something that was made, and with where it is from now on. */
    public void reply(int status, String location, Object json) {
        context.response().setStatusCode(status).putHeader(HttpHeaders.LOCATION, location);
        reply(json);
    }

    public void reply(String mediaType, String text) {
        context.response().putHeader(HttpHeaders.CONTENT_TYPE, mediaType).end(text);
    }

    public void replyEmpty() {
        context.response().setStatusCode(204).end();
    }
}
