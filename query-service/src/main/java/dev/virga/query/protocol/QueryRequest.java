package dev.virga.query.protocol;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.service.problem.ProblemCode;
import dev.virga.service.problem.ProblemException;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A query and its dataset, from any of the protocol's three forms of request. */
record QueryRequest(String query, List<String> defaultGraphs, List<String> namedGraphs, Optional<Duration> timeout) {
    static QueryRequest ofGet(@Nullable String urlQuery) {
        return of(urlParameters(urlQuery));
    }

    static QueryRequest ofPost(@Nullable String urlQuery, @Nullable String contentType, byte[] body) {
        MediaRange type = MediaRange.parse(contentType == null ? "" : contentType);
        Map<String, List<String>> parameters = urlParameters(urlQuery);
        switch (type.type()) {
            case "application/x-www-form-urlencoded" ->
                addForm(parameters, new String(body, ISO_8859_1), charset(type));
            case "application/sparql-query" -> add(parameters, "query", decode(body, charset(type)));
            case "application/sparql-update" -> throw readOnly();
            default ->
                throw ProblemCode.UNSUPPORTED_MEDIA_TYPE.exception(
                        "Content-Type must be application/sparql-query or application/x-www-form-urlencoded");
        }
        return of(parameters);
    }

    private static QueryRequest of(Map<String, List<String>> parameters) {
        if (parameters.containsKey("update")) {
            throw readOnly();
        }
        List<String> queries = parameters.getOrDefault("query", List.of());
        if (queries.size() > 1) {
            throw ProblemCode.BAD_REQUEST.exception("the request has more than one query");
        }
        if (queries.isEmpty() || queries.getFirst().isBlank()) {
            throw ProblemCode.BAD_REQUEST.exception("the request has no query; send it in the parameter 'query', or"
                    + " POST it with 'Content-Type: application/sparql-query'");
        }
        return new QueryRequest(
                queries.getFirst(),
                values(parameters, "default-graph-uri"),
                values(parameters, "named-graph-uri"),
                values(parameters, "timeout").stream().findFirst().map(QueryRequest::seconds));
    }

    private static Duration seconds(String text) {
        long millis = text.matches("\\d{1,9}(\\.\\d{1,9})?") ? (long) Math.ceil(Double.parseDouble(text) * 1000) : 0;
        if (millis == 0) {
            throw ProblemCode.BAD_REQUEST.exception("timeout must be a number of seconds above 0, such as 30 or 0.5");
        }
        return Duration.ofMillis(millis);
    }

    /** An HTML form sends its empty fields too. */
    private static List<String> values(Map<String, List<String>> parameters, String name) {
        return parameters.getOrDefault(name, List.of()).stream()
                .filter(value -> !value.isEmpty())
                .toList();
    }

    private static Map<String, List<String>> urlParameters(@Nullable String urlQuery) {
        Map<String, List<String>> parameters = new HashMap<>();
        addForm(parameters, urlQuery == null ? "" : urlQuery, UTF_8);
        return parameters;
    }

    /** Each character of {@code form} stands for one byte. */
    private static void addForm(Map<String, List<String>> parameters, String form, Charset charset) {
        for (String field : form.split("&", -1)) {
            String[] pair = field.split("=", 2);
            add(parameters, unescape(pair[0], charset), pair.length == 2 ? unescape(pair[1], charset) : "");
        }
    }

    private static void add(Map<String, List<String>> parameters, String name, String value) {
        parameters.computeIfAbsent(name, absent -> new ArrayList<>()).add(value);
    }

    private static String unescape(String text, Charset charset) {
        try {
            return decode(URLDecoder.decode(text, ISO_8859_1).getBytes(ISO_8859_1), charset);
        } catch (IllegalArgumentException e) {
            throw ProblemCode.BAD_REQUEST.exception("a parameter has a broken percent escape; write % as %25");
        }
    }

    /** Strict, since a constant with a replacement character in it would match nothing, and nobody would know why. */
    private static String decode(byte[] bytes, Charset charset) {
        try {
            String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (CharacterCodingException e) {
            throw ProblemCode.BAD_REQUEST.exception("the request is not valid " + charset.name());
        }
    }

    private static Charset charset(MediaRange type) {
        try {
            return Charset.forName(type.parameters().getOrDefault("charset", "utf-8"));
        } catch (IllegalArgumentException e) {
            throw ProblemCode.UNSUPPORTED_MEDIA_TYPE.exception("the charset is unknown; send UTF-8");
        }
    }

    private static ProblemException readOnly() {
        return ProblemCode.READ_ONLY.exception("the graph is read-only; change the data in its sources");
    }
}
