package dev.virga.host;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.functions.Functions;
import dev.virga.functions.Jars;
import dev.virga.functions.link.Ledger;
import dev.virga.functions.link.Linkers;
import dev.virga.host.ledger.DraftLedger;
import dev.virga.model.Evaluator;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.FunctionHost;
import dev.virga.model.UriFunction;
import dev.virga.service.revision.Confinements;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;

/** One deployment's plugins and linkers. Each is loaded at its first call, so a faulty one takes no other with it. */
final class HostedFunctions implements AutoCloseable {
    private final Map<String, Evaluator> loaded = new ConcurrentHashMap<>();
    private final Queue<DraftLedger> drafted = new ConcurrentLinkedQueue<>();
    private final Declarations declared;
    private final FunctionHost plugins;
    private final Function<String, Ledger> ledgers;
    private final boolean draft;

    /** {@code ledgers} gives that of a linker by its name. A {@code draft} only reads them, until its links are kept. */
    HostedFunctions(Declarations declared, Jars jars, Function<String, Ledger> ledgers, boolean draft) {
        this.declared = declared;
        this.ledgers = ledgers;
        this.draft = draft;
        plugins = new Functions(jars);
    }

    Evaluator get(String name) {
        return loaded.computeIfAbsent(name, this::load);
    }

    void keepLinks() {
        drafted.forEach(DraftLedger::keep);
    }

    private Ledger ledger(String name) {
        if (!draft) {
            return ledgers.apply(name);
        }
        DraftLedger ledger = new DraftLedger(ledgers.apply(name));
        drafted.add(ledger);
        return ledger;
    }

    private Evaluator load(String name) {
        FunctionDefinition definition = declared.get(name);
        if (definition instanceof FunctionDefinition.Linker linker) {
            return Linkers.load(
                            name, linker, ledger(name), Confinements.operators().hosts())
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
