package dev.virga.host.ledger;

import dev.virga.functions.link.Ledger;
import dev.virga.service.Environment;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.util.ExceptionUtil;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import javax.sql.DataSource;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;

/** The ledgers of all projects. The service is ready while their database answers. */
@Singleton
public final class Ledgers {
    private final Database database;

    Ledgers(DataSource pool) {
        database = new Database(pool);
    }

    /** Quarkus would migrate too, but fail with a stack trace. */
    void migrate(@Observes StartupEvent start, Flyway flyway) {
        try {
            flyway.migrate();
        } catch (FlywayException e) {
            throw Environment.refusal("cannot prepare the ledger; check VIRGA_DB_URL, VIRGA_DB_USER and"
                    + " VIRGA_DB_PASSWORD: " + ExceptionUtil.getRootCause(e).getMessage());
        }
    }

    @Produces
    @Readiness
    HealthCheck readiness() {
        return () ->
                HealthCheckResponse.named("ledger").status(database.answers()).build();
    }

    /** It belongs to no revision, so it outlasts them. */
    public Ledger of(UUID project, String function) {
        return new PostgresLedger(database, project, function);
    }

    public void drop(UUID project) {
        database.update("DELETE FROM ledger.link WHERE project = ?", List.of(project));
    }
}
