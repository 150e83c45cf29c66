package dev.virga.mapping.store;

import dev.virga.service.ServiceMain;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.flywaydb.core.Flyway;

/** Brings the schema up to date before the first request. */
@Singleton
final class Migration {
    void run(@Observes StartupEvent start, Flyway flyway) {
        ServiceMain.migrate("the catalogue", flyway::migrate);
    }
}
