package dev.virga.host;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.functions.Functions;
import dev.virga.functions.Jars;
import dev.virga.functions.link.Ledger;
import dev.virga.functions.link.Linkers;
import dev.virga.model.Evaluator;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.FunctionHost;
import dev.virga.model.UriFunction;
import dev.virga.service.revision.Confinements;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** One deployment's plugins and linkers. Each is loaded at its first call, so a faulty one takes no other with it. */
final class HostedFunctions implements AutoCloseable {
    private final Map<String, Evaluator> loaded = new ConcurrentHashMap<>();
    private final Declarations declared;
    private final FunctionHost plugins;
    private final Function<String, Ledger> ledgers;

    /** {@code ledgers} gives that of a linker by its name. */
    HostedFunctions(Declarations declared, Jars jars, Function<String, Ledger> ledgers) {
        this.declared = declared;
        this.ledgers = ledgers;
        plugins = new Functions(jars);
    }

    Evaluator get(String name) {
        return loaded.computeIfAbsent(name, this::load);
    }

    private Evaluator load(String name) {
        FunctionDefinition definition = declared.get(name);
        if (definition instanceof FunctionDefinition.Linker linker) {
            return Linkers.load(
                            name,
                            linker,
                            ledgers.apply(name),
                            Confinements.operators().hosts())
                    .evaluator();
        }
        if (plugins.load(name, definition) instanceof UriFunction.Computed plugin) {
            return plugin.evaluator();
        }
        throw new VirgaException(ErrorCode.UNSUPPORTED, "the function " + name + " runs in the engine");
    }

    @Override
    public void close() {
        loaded.values().forEach(Evaluator::close);
    }
}
