package dev.virga.browse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a source holds. Only a database has a {@code product}, such as "PostgreSQL 18.6". */
public record SourceTables(@Nullable String product, List<SourceTable> tables) {}
