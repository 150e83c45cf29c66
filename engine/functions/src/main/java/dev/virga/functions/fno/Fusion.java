package dev.virga.functions.fno;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.virga.error.Location;
import dev.virga.model.Evaluator;
import dev.virga.model.Formula;
import dev.virga.model.Iris;
import dev.virga.model.Traits;
import dev.virga.model.UriFunction;
import dev.virga.plugin.Match;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Makes computations into functions that a plan can call. They share one memory of results, so that a built-in runs once for each
 * distinct input, in whichever rule, statement or query. It is safe to share between threads.
 */
public final class Fusion {
    private static final long MOST_BYTES =
            Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 16);
    private static final int BYTES_PER_CALL = 200;
    private static final int BYTES_PER_TEXT = 60;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Map<List<Object>, UriFunction> functions = new ConcurrentHashMap<>();
    private final Cache<Call, List<String>> results = Caffeine.newBuilder()
            .maximumWeight(MOST_BYTES)
            .weigher((Call call, List<String> result) -> BYTES_PER_CALL
                    + bytes(result)
                    + call.arguments().values().stream().mapToInt(Fusion::bytes).sum())
            .executor(Runnable::run)
            .build();

    private record Call(Builtin function, Arguments arguments) {}

    /**
     * An argument that the computation does not {@link Computation#needs need} must be {@link Formula.Marked}. If it
     * {@link Computation#isList is a list}, the result is a JSON array.
     */
    public UriFunction function(Computation computation, int arity, Location rule) {
        return functions.computeIfAbsent(
                List.of(computation, arity, rule),
                unseen -> new UriFunction.Text(computation.label(), Traits.NONE, new Fused(computation, arity, rule)));
    }

    private static int bytes(List<String> texts) {
        return texts.stream().mapToInt(text -> BYTES_PER_TEXT + text.length()).sum();
    }

    /** Each way to take one of each. */
    private static <T> List<List<T>> product(List<List<T>> choices) {
        List<List<T>> tuples = List.of(List.of());
        for (List<T> choice : choices) {
            List<List<T>> longer = new ArrayList<>();
            for (List<T> tuple : tuples) {
                for (T next : choice) {
                    List<T> copy = new ArrayList<>(tuple);
                    copy.add(next);
                    longer.add(copy);
                }
            }
            tuples = longer;
        }
        return tuples;
    }

    private static List<String> members(String array) {
        try {
            return List.of(JSON.readValue(array, String[].class));
        } catch (JsonProcessingException malformed) {
            throw new IllegalStateException(malformed);
        }
    }

    private final class Fused implements Evaluator {
        private final Computation root;
        private final boolean isList;
        private final List<Boolean> needed;
        private final Location rule;

        Fused(Computation root, int arity, Location rule) {
            this.root = root;
            this.rule = rule;
            isList = root.isList();
            needed = IntStream.range(0, arity).mapToObj(root::needs).toList();
        }

        @Override
        public List<Optional<String>> forward(List<List<String>> tuples) {
            Map<List<String>, Optional<String>> batch = new HashMap<>();
            return tuples.stream()
                    .map(tuple -> batch.computeIfAbsent(tuple, this::result))
                    .toList();
        }

        @Override
        public List<Optional<List<List<Match>>>> inverse(List<String> texts) {
            return Collections.nCopies(texts.size(), Optional.empty());
        }

        private Optional<String> result(List<String> tuple) {
            List<String> values = values(root, tuple);
            return values.isEmpty()
                    ? Optional.empty()
                    : Optional.of(isList ? JSON.valueToTree(values).toString() : values.getFirst());
        }

        private List<String> values(Computation node, List<String> tuple) {
            return switch (node) {
                case Computation.Nothing nothing -> List.of();
                case Computation.Fixed fixed -> List.of(fixed.text());
                case Computation.Argument argument -> values(argument, tuple.get(argument.index()));
                case Computation.Joined(List<Computation> parts) ->
                    product(parts.stream().map(part -> values(part, tuple)).toList()).stream()
                            .map(texts -> String.join("", texts))
                            .toList();
                case Computation.Encoded(Computation value, boolean forUri) ->
                    values(value, tuple).stream()
                            .map(forUri ? Iris::encodeForUri : Iris::encode)
                            .toList();
                case Computation.Chosen(Computation condition, Computation then, Computation otherwise) ->
                    values(values(condition, tuple).contains("true") ? then : otherwise, tuple);
                case Computation.Applied(Builtin function, List<List<Computation>> inputs) ->
                    apply(function, inputs, tuple);
            };
        }

        private List<String> values(Computation.Argument argument, String given) {
            boolean marked = !needed.get(argument.index());
            if (marked && given.isEmpty()) {
                return List.of();
            }
            String text = marked ? given.substring(Formula.Marked.MARK.length()) : given;
            return argument.isArray() ? members(text) : List.of(text);
        }

        private List<String> apply(Builtin function, List<List<Computation>> inputs, List<String> tuple) {
            List<List<List<String>>> choices = IntStream.range(0, inputs.size())
                    .mapToObj(i -> choices(function.parameters().get(i).kind(), inputs.get(i), tuple))
                    .toList();
            List<String> all = new ArrayList<>();
            for (List<List<String>> arguments : product(choices)) {
                all.addAll(results.get(
                        new Call(function, new Arguments(arguments)), call -> function.apply(call.arguments(), rule)));
            }
            return all;
        }

        /** What a parameter is given, in each call. */
        private List<List<String>> choices(Parameter.Kind kind, List<Computation> inputs, List<String> tuple) {
            List<String> values = new ArrayList<>();
            for (Computation input : inputs) {
                List<String> own = values(input, tuple);
                values.addAll(own.isEmpty() && kind == Parameter.Kind.TRUTHS ? List.of("false") : own);
            }
            return kind.takesMany() || (values.isEmpty() && kind != Parameter.Kind.NEEDED)
                    ? List.of(values)
                    : values.stream().map(List::of).toList();
        }
    }
}
