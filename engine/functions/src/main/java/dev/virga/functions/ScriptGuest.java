package dev.virga.functions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.virga.plugin.Match;
import io.roastedroot.quickjs4j.core.Builtins;
import io.roastedroot.quickjs4j.core.Engine;
import io.roastedroot.quickjs4j.core.HostFunction;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import run.endive.runtime.ByteArrayMemory;
import run.endive.runtime.Memory;
import run.endive.wasm.types.MemoryLimits;

/** A script in QuickJS, which itself runs as WebAssembly with a memory of its own. Its other half is sandbox.js. */
final class ScriptGuest implements Guest {
    /** Only a module can export, and only a classic script can be sloppy, so each is run as what it is. */
    private static final Pattern MODULE =
            Pattern.compile("(?m)(?:^|[;}])\\s*export\\s*(?:\\{|(?:default|async|function|const|let|var)\\b)");

    /** How the engine reports what a module throws while it is compiled or started. */
    private static final Pattern PANIC = Pattern.compile("`Err` value: (.*)");

    /** Either stack may end first: Java's, or QuickJS's own, which grows down to the address zero. */
    private static final Pattern OVERFLOW = Pattern.compile("stack exhausted|access address: -");

    private static final String DEFINE = """

            ;__virga.define(
              typeof forward === "undefined" ? null : forward, typeof inverse === "undefined" ? null : inverse);""";

    private final String source;
    private final Limits limits;
    private final Pattern frame;
    private final Engine engine;
    private final int batchCode;

    private @Nullable Memory memory;
    private String input = "";
    private Consumer<JsonNode> output = json -> {};

    ScriptGuest(String source, Limits limits) {
        this.source = source;
        this.limits = limits;
        frame = Pattern.compile(isModule() ? "function\\.mjs:(\\d{1,9})" : "<input>:(\\d{1,9})");
        Builtins host = Builtins.builder("virga")
                .addVoidToString("input", () -> input)
                .add(new HostFunction("output", List.of(JsonNode.class), Boolean.class, values -> {
                    output.accept((JsonNode) values.getFirst());
                    return true;
                }))
                .add(new HostFunction("fail", List.of(String.class, String.class), Void.class, values -> {
                    throw failure((String) values.get(0), (String) values.get(1));
                }))
                .build();
        engine = Engine.builder()
                .addBuiltins(host)
                .withObjectMapper(MatchJson.JSON)
                .withMemoryFactory(this::memory)
                .build();
        engine.exec(compile(prelude()));
        batchCode = compile("__virga.run()");
    }

    private boolean isModule() {
        return MODULE.matcher(source).find();
    }

    private Memory memory(MemoryLimits wanted) {
        memory = new ByteArrayMemory(new MemoryLimits(wanted.initialPages(), limits.pages()));
        return memory;
    }

    private static String prelude() {
        try (InputStream in = requireNonNull(ScriptGuest.class.getResourceAsStream("sandbox.js"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void start() {
        List<JsonNode> defined = new ArrayList<>();
        exchange(source + DEFINE, defined::add, () -> engine.exec(compile(isModule() ? input : "__virga.load()")));
        if (defined.stream().noneMatch(JsonNode::booleanValue)) {
            throw new GuestFailure(
                    "the script must define a function forward(...args), and may define a function inverse(iri)",
                    1,
                    null);
        }
    }

    @Override
    public void forward(List<List<String>> tuples, Consumer<Optional<String>> results) {
        run(false, tuples, json -> results.accept(iri(json)));
    }

    @Override
    public void inverse(List<String> iris, Consumer<Optional<List<List<Match>>>> results) {
        run(true, iris.stream().map(List::of).toList(), json -> results.accept(MatchJson.fromGuest(json)));
    }

    @Override
    public int pages() {
        return requireNonNull(memory).pages();
    }

    private static Optional<String> iri(JsonNode result) {
        if (!result.isTextual() && !result.isNull()) {
            throw GuestFailure.notAnIri(result.toString());
        }
        return Optional.ofNullable(result.textValue());
    }

    private void run(boolean inverse, List<List<String>> tuples, Consumer<JsonNode> results) {
        JsonNode batch = MatchJson.JSON.valueToTree(Map.of("inverse", inverse, "tuples", tuples));
        exchange(batch.toString(), results, () -> engine.exec(batchCode));
    }

    private void exchange(String text, Consumer<JsonNode> results, Runnable work) {
        input = text;
        output = results;
        try {
            work.run();
        } catch (GuestFailure failure) {
            throw failure;
        } catch (RuntimeException trap) {
            Matcher panic = PANIC.matcher(engine.stderr());
            if (panic.find()) {
                throw failure(panic.group(1), engine.stderr());
            }
            String message =
                    String.valueOf(trap.getMessage()).lines().findFirst().orElse("");
            throw OVERFLOW.matcher(message).find() ? GuestFailure.outOfStack() : failure(message, "");
        }
    }

    private int compile(String code) {
        return engine.compileRaw(code.getBytes(UTF_8));
    }

    private GuestFailure failure(String message, String stack) {
        Matcher place = frame.matcher(stack);
        // An unclosed bracket is noticed only in the lines that were added.
        int line = place.find()
                ? Math.min(
                        Integer.parseInt(place.group(1)), (int) source.lines().count())
                : 0;
        // With no room left for an Error, QuickJS throws null.
        boolean exhausted =
                message.contains("out of memory") || (message.equals("null") && pages() > limits.pages() / 2);
        return new GuestFailure(exhausted ? limits.outOfMemory() : GuestFailure.brief(message), line, null);
    }
}
