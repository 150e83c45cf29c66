package dev.virga.model;

/** Decides where a project's functions run: in this process, or in a service. */
public interface FunctionHost {
    /** The caller closes the evaluator of a {@link UriFunction.Computed}. */
    UriFunction load(String name, FunctionDefinition definition);
}
