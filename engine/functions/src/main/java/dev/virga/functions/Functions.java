package dev.virga.functions;

import dev.virga.model.FunctionDefinition;
import dev.virga.model.FunctionHost;
import dev.virga.model.UriFunction;

/** Runs every kind of function in this process. */
public final class Functions implements FunctionHost {
    @Override
    public UriFunction load(String name, FunctionDefinition definition) {
        return switch (definition) {
            case FunctionDefinition.Template template -> new UriFunction.Template(name, template);
            case FunctionDefinition.Table table -> TableReader.read(name, table);
            case FunctionDefinition.Query query -> new UriFunction.Query(name, query);
            default -> throw new UnsupportedOperationException("TODO");
        };
    }
}
