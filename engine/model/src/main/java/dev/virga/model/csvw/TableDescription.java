package dev.virga.model.csvw;

import dev.virga.model.CsvDialect;

/** What CSVW metadata says about the cells of one file. */
public record TableDescription(CsvDialect dialect) {}
