package dev.virga.functions.link;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.FunctionDefinition.Linker.Labels;
import dev.virga.model.FunctionDefinition.Linker.Reconcile;
import dev.virga.model.FunctionDefinition.Linker.Spotlight;
import dev.virga.model.TextFile;
import dev.virga.model.UriFunction;
import dev.virga.model.confine.Hosts;
import java.net.URI;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiFunction;

/** Loads the kinds {@code spotlight}, {@code reconcile} and {@code labels}. */
public final class Linkers {
    private static final Duration FIRST_PAUSE = Duration.ofMillis(200);

    private Linkers() {}

    /** With the ledger in the file that the definition names. */
    public static UriFunction.Computed load(String name, FunctionDefinition.Linker definition) {
        return load(name, definition, new FileLedger(definition.ledger()), Hosts.ANY);
    }

    /** Makes no request, and leaves the ledger alone until the function is called. */
    public static UriFunction.Computed load(
            String name, FunctionDefinition.Linker definition, Ledger ledger, Hosts hosts) {
        return load(name, definition, ledger, hosts, FIRST_PAUSE);
    }

    static UriFunction.Computed load(
            String name, FunctionDefinition.Linker definition, Ledger ledger, Hosts hosts, Duration firstPause) {
        BiFunction<URI, Duration, Remote> remote = (url, timeout) -> {
            if (!hosts.allows(url)) {
                throw new VirgaException(
                        ErrorCode.INVALID_PROJECT,
                        definition.location(),
                        "the function " + name + " would ask " + Remote.notAllowed(url));
            }
            return new Remote(name, url, hosts, timeout, firstPause);
        };
        OptionalDouble threshold = definition.threshold();
        Linker linker = switch (definition.method()) {
            case Spotlight(URI url, Duration timeout) ->
                new SpotlightLinker(
                        remote.apply(SpotlightLinker.endpoint(url), timeout),
                        threshold.orElse(0.5),
                        definition.types());
            case Reconcile(URI url, Duration timeout) ->
                new ReconcileLinker(
                        remote.apply(url, timeout), threshold.orElse(Double.NEGATIVE_INFINITY), definition.types());
            case Labels(TextFile file) -> new LabelLinker(LabelFile.read(file), threshold.orElse(0.8));
        };
        return new UriFunction.Computed(
                name, definition.traits(), OptionalInt.of(1), false, new Linking(linker, ledger));
    }
}
