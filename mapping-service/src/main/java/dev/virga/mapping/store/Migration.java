package dev.virga.mapping.store;

import dev.virga.service.Environment;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.runtime.util.ExceptionUtil;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;

/** Brings the schema up to date before the first request. Quarkus would do it too, but fail with a stack trace. */
@Singleton
final class Migration {
    void run(@Observes StartupEvent start, Flyway flyway) {
        try {
            flyway.migrate();
        } catch (FlywayException e) {
            throw Environment.refusal("cannot prepare the catalogue; check VIRGA_DB_URL, VIRGA_DB_USER and"
                    + " VIRGA_DB_PASSWORD: " + ExceptionUtil.getRootCause(e).getMessage());
        }
    }
}
