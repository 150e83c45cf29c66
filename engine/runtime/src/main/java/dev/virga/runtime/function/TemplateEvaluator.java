package dev.virga.runtime.function;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.model.Evaluator;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.Iris;
import dev.virga.model.TermMap;
import dev.virga.planner.plan.Lists;
import dev.virga.plugin.Match;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A template, outside SQL. Queries have it inlined, so this serves only those who call it by name. */
record TemplateEvaluator(
        FunctionDefinition.Template template, @Nullable String baseIri) implements Evaluator {
    /** Slots with nothing to tell them apart can be read in very many ways. Beyond this, the inverse is unknown. */
    private static final int MOST_READINGS = 10_000;

    @Override
    public List<Optional<String>> forward(List<List<String>> tuples) {
        return Lists.map(tuples, tuple -> iri(Lists.zip(template.parameters(), tuple)));
    }

    @Override
    public List<Optional<List<List<Match>>>> inverse(List<String> iris) {
        return Lists.map(iris, this::inverse);
    }

    private Optional<String> iri(Map<String, String> values) {
        String text = String.join("", Lists.map(template.parts(), part -> switch (part) {
            case TermMap.Text(String fixed) -> fixed;
            case TermMap.Slot(String name, boolean encoded) -> {
                String value = Objects.requireNonNull(values.get(name));
                yield encoded ? Iris.encode(value) : value;
            }
        }));
        return Optional.of(baseIri == null || Iris.isAbsolute(text) ? text : baseIri + text)
                .filter(Iris::isValid);
    }

    /** The values of the slots, by one way to read an IRI as far as {@code end}. */
    private record Reading(Map<String, String> values, int end) {}

    private Optional<List<List<Match>>> inverse(String iri) {
        List<Reading> readings = new ArrayList<>(List.of(new Reading(Map.of(), 0)));
        if (baseIri != null && iri.startsWith(baseIri)) {
            readings.add(new Reading(Map.of(), baseIri.length()));
        }
        for (TermMap.Part part : template.parts()) {
            readings = readings.stream()
                    .flatMap(reading -> longer(reading, part, iri))
                    .limit(MOST_READINGS)
                    .toList();
            if (readings.size() == MOST_READINGS) {
                return Optional.empty();
            }
        }
        return Optional.of(readings.stream()
                .filter(reading ->
                        reading.end() == iri.length() && iri(reading.values()).equals(Optional.of(iri)))
                .map(reading -> Lists.<String, Match>map(
                        template.parameters(), name -> match(reading.values().get(name))))
                .distinct()
                .toList());
    }

    private static Match match(@Nullable String value) {
        return value == null ? new Match.Any() : new Match.Equal(value);
    }

    private static Stream<Reading> longer(Reading reading, TermMap.Part part, String iri) {
        return switch (part) {
            case TermMap.Text(String fixed) ->
                iri.startsWith(fixed, reading.end())
                        ? Stream.of(new Reading(reading.values(), reading.end() + fixed.length()))
                        : Stream.empty();
            case TermMap.Slot(String name, boolean encoded) ->
                IntStream.rangeClosed(reading.end(), iri.length())
                        .takeWhile(end -> !encoded || end == reading.end() || mayBeEncoded(iri.charAt(end - 1)))
                        .boxed()
                        .flatMap(end -> decode(iri.substring(reading.end(), end), encoded).stream()
                                .map(value -> {
                                    Map<String, String> values = new HashMap<>(reading.values());
                                    values.put(name, value);
                                    return new Reading(values, end);
                                }));
        };
    }

    private static boolean mayBeEncoded(char c) {
        return c == '%' || Character.isSurrogate(c) || Iris.isUnreserved(c);
    }

    private static Optional<String> decode(String text, boolean encoded) {
        try {
            return Optional.of(encoded ? URLDecoder.decode(text, UTF_8) : text);
        } catch (IllegalArgumentException cutEscape) {
            return Optional.empty();
        }
    }
}
