package dev.virga.functions.link;

import dev.virga.model.FunctionDefinition;
import dev.virga.model.UriFunction;

/** Loads the kinds {@code spotlight}, {@code reconcile} and {@code labels}. */
public final class Linkers {
    private Linkers() {}

    /** With the ledger in the file that the definition names. */
    public static UriFunction.Computed load(String name, FunctionDefinition.Linker definition) {
        throw new UnsupportedOperationException("TODO");
    }

    /** Makes no request, and leaves the ledger alone until the function is called. */
    public static UriFunction.Computed load(String name, FunctionDefinition.Linker definition, Ledger ledger) {
        throw new UnsupportedOperationException("TODO");
    }
}
