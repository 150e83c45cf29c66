package dev.virga.cli.backup;

import java.util.List;
import java.util.Map;

/**
 * What a backup holds.
 *
 * @param schemas the last migration of each schema
 * @param sequences the last value of each sequence that has been used
 * @param files the names of the files in each folder
 */
record Manifest(
        int format,
        String createdAt,
        Map<String, String> schemas,
        List<Table> tables,
        Map<String, Long> sequences,
        Map<String, String> secrets,
        Map<String, List<String>> files) {
    static final String ENTRY = "manifest.json";
    static final int FORMAT = 1;

    record Table(String schema, String name, List<String> columns) {
        String entry() {
            return "tables/" + schema + "." + name;
        }
    }

    @Override
    public String toString() {
        return "the backup of " + createdAt;
    }
}
