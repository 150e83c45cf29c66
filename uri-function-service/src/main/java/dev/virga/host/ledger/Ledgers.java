package dev.virga.host.ledger;

import dev.virga.functions.link.Ledger;
import dev.virga.service.ServiceMain;
import io.quarkus.runtime.StartupEvent;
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

/** The ledgers of all projects. The service is ready while their database answers. */
@Singleton
public final class Ledgers {
    private final Database database;

    Ledgers(DataSource pool) {
        database = new Database(pool);
    }

    void migrate(@Observes StartupEvent start, Flyway flyway) {
        ServiceMain.migrate("the ledger", flyway::migrate);
    }

    @Produces
    @Readiness
    HealthCheck readiness() {
        return () ->
                HealthCheckResponse.named("ledger").status(database.answers()).build();
    }

    /** It belongs to no revision, so it outlasts them. */
    public Ledger of(UUID project, String function) {
        return stored(project, function);
    }

    PostgresLedger stored(UUID project, String function) {
        return new PostgresLedger(database, project, function);
    }

    public void drop(UUID project) {
        database.update("DELETE FROM ledger.link WHERE project = ?", List.of(project));
        database.update("DELETE FROM ledger.version WHERE project = ?", List.of(project));
    }
}
