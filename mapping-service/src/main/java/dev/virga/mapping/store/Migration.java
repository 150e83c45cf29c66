package dev.virga.mapping.store;

import dev.virga.model.confine.Confinement;
import dev.virga.service.ServiceMain;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;

/** Brings the schema up to date before the first request, and marks the database as one that no project may read. */
@Singleton
final class Migration {
    void run(@Observes StartupEvent start, Flyway flyway) {
        ServiceMain.migrate("the catalogue", () -> {
            flyway.migrate();
            mark(flyway.getConfiguration().getDataSource());
        });
    }

    /** At every start, since no backup carries the mark. The lock is for replicas that start together. */
    private static void mark(DataSource catalogue) {
        try (Connection connection = catalogue.getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("""
                    DO $$ BEGIN
                        PERFORM pg_advisory_xact_lock(hashtext('MARK'));
                        EXECUTE format('ALTER ROLE SESSION_USER IN DATABASE %I SET application_name = %L', current_database(), 'MARK');
                    END $$""".replace("MARK", Confinement.CATALOGUE_MARK));
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }
}
