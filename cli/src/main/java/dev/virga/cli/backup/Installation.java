package dev.virga.cli.backup;

import java.nio.file.Path;
import java.util.Map;
import javax.sql.DataSource;

/**
 * Where a platform keeps what it stores.
 *
 * @param secrets the keys and tokens that must outlast a restore, by name
 * @param folders the folders of {@link #JOBS} and {@link #PLUGINS}, where there are such
 */
public record Installation(DataSource catalogue, Map<String, String> secrets, Map<String, Path> folders) {
    public static final String SECRET_KEY = "secret-key";
    public static final String JOBS = "jobs";
    public static final String PLUGINS = "plugins";

    @Override
    public String toString() {
        return "an installation with " + folders;
    }
}
