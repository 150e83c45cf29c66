package dev.virga.functions;

import dev.virga.error.Location;
import dev.virga.functions.link.Linkers;
import dev.virga.model.Evaluator;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.FunctionHost;
import dev.virga.model.UriFunction;
import java.util.OptionalInt;

/** Runs every kind of function in this process. */
public final class Functions implements FunctionHost {
    private final Jars jars;
    private final Limits limits;

    /** For someone's own project. A server says where jars may come from. */
    public Functions() {
        this(Jars.OF_PROJECT);
    }

    public Functions(Jars jars) {
        this(jars, Limits.DEFAULT);
    }

    Functions(Jars jars, Limits limits) {
        this.jars = jars;
        this.limits = limits;
    }

    @Override
    public UriFunction load(String name, FunctionDefinition definition) {
        return switch (definition) {
            case FunctionDefinition.Template template -> new UriFunction.Template(name, template);
            case FunctionDefinition.Table table -> TableReader.read(name, table);
            case FunctionDefinition.Query query -> new UriFunction.Query(name, query);
            case FunctionDefinition.Expression expression ->
                computed(
                        name,
                        expression,
                        OptionalInt.of(expression.parameters().size()),
                        new Supervisor(name, expression.location(), limits, () -> new ExpressionGuest(expression)));
            case FunctionDefinition.Script script -> {
                String source = script.file().read();
                Location file = new Location(script.file().name(), 0);
                yield computed(
                        name,
                        script,
                        OptionalInt.empty(),
                        new Supervisor(name, file, limits, () -> new ScriptGuest(source, limits)));
            }
            case FunctionDefinition.Wasm wasm -> {
                WasmCode code = new WasmCode(wasm, limits);
                yield computed(
                        name,
                        wasm,
                        OptionalInt.empty(),
                        new Supervisor(name, code.location(), limits, () -> new WasmGuest(code, limits)));
            }
            case FunctionDefinition.Java java -> {
                JavaGuest plugin = new JavaGuest(java, jars.locate(java));
                yield computed(
                        name,
                        java,
                        OptionalInt.empty(),
                        new Supervisor(name, java.location(), limits, () -> plugin, plugin::close));
            }
            case FunctionDefinition.Linker linker -> Linkers.load(name, linker);
        };
    }

    private static UriFunction computed(
            String name, FunctionDefinition definition, OptionalInt arity, Evaluator evaluator) {
        return new UriFunction.Computed(name, definition.traits(), arity, true, new CachedEvaluator(evaluator));
    }
}
