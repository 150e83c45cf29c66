package dev.virga.cli.backup;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;
import org.flywaydb.core.api.MigrationVersion;

/** The services' schemas. The build copies their migrations here, so that a restore can make them as they once were. */
enum Schema {
    MAPPING,
    LEDGER,
    MATERIALIZER;

    static final String HISTORY = "flyway_schema_history";

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    static String[] ids() {
        return Arrays.stream(values()).map(Schema::id).toArray(String[]::new);
    }

    /** The service applies the later migrations at its start. */
    void create(DataSource catalogue, String version) throws IOException {
        try {
            Flyway flyway = Flyway.configure()
                    .dataSource(catalogue)
                    .schemas(id())
                    .locations("classpath:migrations/" + id())
                    .target(version)
                    .load();
            if (Arrays.stream(flyway.info().all())
                    .map(MigrationInfo::getVersion)
                    .noneMatch(MigrationVersion.fromVersion(version)::equals)) {
                throw Backup.tooNew();
            }
            flyway.migrate();
        } catch (FlywayException e) {
            throw new IOException("cannot make the schema " + id() + ": " + e.getMessage(), e);
        }
    }
}
