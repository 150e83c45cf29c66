package dev.virga.languages.datalog;

import dev.virga.model.FunctionDefinition;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the names in a Datalog document can refer to.
 *
 * @param files the iterator of each file source, which is empty for a table
 * @param fallbackSource the database that an undeclared name stands for, if any
 * @param baseIri the base of constant IRIs until the document gives its own
 */
public record Scope(
        Set<String> databases,
        Map<String, String> files,
        @Nullable String fallbackSource,
        Map<String, FunctionDefinition> functions,
        @Nullable String baseIri) {}
