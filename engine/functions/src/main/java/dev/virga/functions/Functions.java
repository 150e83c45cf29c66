package dev.virga.functions;

import dev.virga.model.FunctionDefinition;
import dev.virga.model.TextFile;
import dev.virga.model.UriFunction;

/** Turns a declaration into a function. */
public final class Functions {
    private Functions() {}

    public static UriFunction load(FunctionDefinition definition) {
        return switch (definition) {
            case FunctionDefinition.Template template ->
                new UriFunction.Template(template.parameters(), template.parts());
            case FunctionDefinition.Table table -> TableReader.read(new TextFile(table.file(), table.fileName()));
        };
    }
}
