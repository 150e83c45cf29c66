package dev.virga.service.function;

import dev.virga.functions.CachedEvaluator;
import dev.virga.functions.Functions;
import dev.virga.functions.Jars;
import dev.virga.functions.MatchJson;
import dev.virga.model.Evaluator;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.FunctionHost;
import dev.virga.model.UriFunction;
import dev.virga.plugin.Match;
import dev.virga.service.revision.Deployment;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Runs one deployment's plugins and linkers in uri-function-service, and its other functions in this process. */
public final class RemoteFunctions implements FunctionHost, AutoCloseable {
    /** A linker may have to make a request for each value. */
    private static final int LINKER_BATCH = 200;

    private final FunctionHost local = new Functions(Jars.NONE);
    private final AtomicBoolean used = new AtomicBoolean();
    private final FunctionService service;
    private final Deployment deployment;
    private final boolean eager;

    /** Any of those that are loaded, to name in a failure. */
    private volatile @Nullable String anyLinker;

    private RemoteFunctions(FunctionService service, Deployment deployment, boolean eager) {
        this.service = service;
        this.deployment = deployment;
        this.eager = eager;
    }

    /** Has the service load each function at once, so that a faulty one fails the opening of the project. */
    public static RemoteFunctions eager(FunctionService service, Deployment deployment) {
        return new RemoteFunctions(service, deployment, true);
    }

    /** Leaves the service alone until a function is called, so that all else works while the service is down. */
    public static RemoteFunctions lazy(FunctionService service, Deployment deployment) {
        return new RemoteFunctions(service, deployment, false);
    }

    @Override
    public UriFunction load(String name, FunctionDefinition definition) {
        return switch (definition) {
            case FunctionDefinition.Template template -> local.load(name, template);
            case FunctionDefinition.Table table -> local.load(name, table);
            case FunctionDefinition.Query query -> local.load(name, query);
            case FunctionDefinition.Expression expression -> local.load(name, expression);
            case FunctionDefinition.Script script -> plugin(name, script);
            case FunctionDefinition.Wasm module -> plugin(name, module);
            case FunctionDefinition.Java jar -> plugin(name, jar);
            // Never cached, since a person may change a link at any time.
            case FunctionDefinition.Linker linker -> {
                anyLinker = name;
                yield new UriFunction.Computed(
                        name, linker.traits(), OptionalInt.of(1), false, remote(name, LINKER_BATCH));
            }
        };
    }

    private UriFunction plugin(String name, FunctionDefinition definition) {
        Evaluator evaluator = new CachedEvaluator(remote(name, Integer.MAX_VALUE));
        return new UriFunction.Computed(name, definition.traits(), OptionalInt.empty(), true, evaluator);
    }

    private Evaluator remote(String name, int batchSize) {
        if (eager) {
            call(name, "forward", new Wire.Forward(name, List.of()), Wire.Iris.class);
        }
        return new Remote(name, batchSize);
    }

    private <T> T call(String name, String operation, Object body, Class<T> result) {
        used.set(true);
        return service.call(deployment, name, operation, body, result);
    }

    /** Adds what a draft's linkers have decided to the project's ledgers. */
    public void keepLinks() {
        String name = anyLinker;
        if (name != null) {
            call(name, "keep-links", Map.of(), Boolean.class);
        }
    }

    /** Lets the service unload the deployment's functions. */
    @Override
    public void close() {
        if (used.getAndSet(false)) {
            service.release(deployment);
        }
    }

    private final class Remote implements Evaluator {
        private final String name;
        private final int batchSize;

        Remote(String name, int batchSize) {
            this.name = name;
            this.batchSize = batchSize;
        }

        @Override
        public List<Optional<String>> forward(List<List<String>> tuples) {
            List<Optional<String>> iris = new ArrayList<>(tuples.size());
            while (iris.size() < tuples.size()) {
                List<List<String>> rest = tuples.subList(iris.size(), tuples.size());
                Wire.Forward batch = new Wire.Forward(name, rest.subList(0, Math.min(batchSize, rest.size())));
                call(name, "forward", batch, Wire.Iris.class).iris().forEach(iri -> iris.add(Optional.ofNullable(iri)));
            }
            return iris;
        }

        @Override
        public List<Optional<List<List<Match>>>> inverse(List<String> iris) {
            return call(name, "inverse", new Wire.Inverse(name, iris), Wire.Inverses.class).inverses().stream()
                    .map(MatchJson::read)
                    .toList();
        }

        /** A project closes all of its evaluators together. */
        @Override
        public void close() {
            RemoteFunctions.this.close();
        }
    }
}
