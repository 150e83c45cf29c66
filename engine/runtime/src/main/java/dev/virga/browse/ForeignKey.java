package dev.virga.browse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The columns refer to the {@code targetColumns} of a table, in the same order. */
public record ForeignKey(List<String> columns, @Nullable String schema, String table, List<String> targetColumns) {}
