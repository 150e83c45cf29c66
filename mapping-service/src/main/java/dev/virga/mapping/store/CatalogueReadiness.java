package dev.virga.mapping.store;

import io.smallrye.health.api.AsyncHealthCheck;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.sqlclient.Pool;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Asks the pool that requests use. Quarkus's own checks also ask Flyway's, and log a stack trace at every probe. */
@Readiness
@Singleton
final class CatalogueReadiness implements AsyncHealthCheck {
    private static final String NAME = "catalogue";
    private static final Duration PATIENCE = Duration.ofSeconds(4);

    private final Pool pool;

    CatalogueReadiness(Pool pool) {
        this.pool = pool;
    }

    @Override
    public Uni<HealthCheckResponse> call() {
        return pool.query("select 1")
                .execute()
                .ifNoItem()
                .after(PATIENCE)
                .fail()
                .replaceWith(HealthCheckResponse.up(NAME))
                .onFailure()
                .recoverWithItem(HealthCheckResponse.down(NAME));
    }
}
