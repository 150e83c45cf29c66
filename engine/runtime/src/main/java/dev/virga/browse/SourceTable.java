package dev.virga.browse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table, as far as the login can read it.
 *
 * @param kind {@code table}, {@code view} or {@code file}
 * @param primaryKey empty if there is none
 * @param uniqueKeys the other keys
 */
public record SourceTable(
        @Nullable String schema,
        String name,
        String kind,
        @Nullable Long estimatedRows,
        List<SourceColumn> columns,
        List<String> primaryKey,
        List<List<String>> uniqueKeys,
        List<ForeignKey> foreignKeys) {}
