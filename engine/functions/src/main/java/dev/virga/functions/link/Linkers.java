package dev.virga.functions.link;

import dev.virga.model.FunctionDefinition;
import dev.virga.model.FunctionDefinition.Linker.Labels;
import dev.virga.model.FunctionDefinition.Linker.Reconcile;
import dev.virga.model.FunctionDefinition.Linker.Spotlight;
import dev.virga.model.TextFile;
import dev.virga.model.UriFunction;
import java.net.URI;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Loads the kinds {@code spotlight}, {@code reconcile} and {@code labels}. */
public final class Linkers {
    private static final Duration FIRST_PAUSE = Duration.ofMillis(200);

    private Linkers() {}

    /** With the ledger in the file that the definition names. */
    public static UriFunction.Computed load(String name, FunctionDefinition.Linker definition) {
        return load(name, definition, new FileLedger(definition.ledger()));
    }

    /** Makes no request, and leaves the ledger alone until the function is called. */
    public static UriFunction.Computed load(String name, FunctionDefinition.Linker definition, Ledger ledger) {
        return load(name, definition, ledger, FIRST_PAUSE);
    }

    static UriFunction.Computed load(
            String name, FunctionDefinition.Linker definition, Ledger ledger, Duration firstPause) {
        OptionalDouble threshold = definition.threshold();
        Linker linker = switch (definition.method()) {
            case Spotlight(URI url, Duration timeout) ->
                new SpotlightLinker(
                        new Remote(name, SpotlightLinker.endpoint(url), timeout, firstPause),
                        threshold.orElse(0.5),
                        definition.types());
            case Reconcile(URI url, Duration timeout) ->
                new ReconcileLinker(
                        new Remote(name, url, timeout, firstPause),
                        threshold.orElse(Double.NEGATIVE_INFINITY),
                        definition.types());
            case Labels(TextFile file) -> new LabelLinker(LabelFile.read(file), threshold.orElse(0.8));
        };
        return new UriFunction.Computed(
                name, definition.traits(), OptionalInt.of(1), false, new Linking(linker, ledger));
    }
}
