package dev.virga.cli.backup;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.postgresql.ds.PGSimpleDataSource;

/** A platform whose operator runs the services and their database, as the services' own settings describe it. */
public final class External {
    private External() {}

    public static Installation of(Map<String, String> settings) throws IOException {
        PGSimpleDataSource catalogue = new PGSimpleDataSource();
        try {
            catalogue.setUrl("jdbc:" + required(settings, "VIRGA_DB_URL"));
        } catch (IllegalArgumentException e) {
            throw new IOException("VIRGA_DB_URL must be such as postgresql://HOST:PORT/DATABASE", e);
        }
        catalogue.setUser(required(settings, "VIRGA_DB_USER"));
        catalogue.setPassword(required(settings, "VIRGA_DB_PASSWORD"));
        Map<String, Path> folders = new HashMap<>();
        folders.put(Installation.JOBS, Path.of(required(settings, "VIRGA_JOB_FOLDER")));
        if (!settings.getOrDefault("VIRGA_PLUGINS", "").isBlank()) {
            folders.put(Installation.PLUGINS, Path.of(required(settings, "VIRGA_PLUGINS")));
        }
        String key = required(settings, "VIRGA_SECRET_KEY").strip();
        return new Installation(catalogue, Map.of(Installation.SECRET_KEY, key), folders);
    }

    private static String required(Map<String, String> settings, String name) throws IOException {
        String value = settings.getOrDefault(name, "");
        if (value.isBlank()) {
            throw new IOException("with --external, set " + name + " as the services have it");
        }
        return value;
    }
}
