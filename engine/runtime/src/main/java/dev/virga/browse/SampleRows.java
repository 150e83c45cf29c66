package dev.virga.browse;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some rows of a table, as lexical forms. A long value is cut, and several values in one cell are joined by commas. */
public record SampleRows(List<String> columns, List<List<@Nullable String>> rows) {}
