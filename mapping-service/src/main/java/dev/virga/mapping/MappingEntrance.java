package dev.virga.mapping;

import dev.virga.service.Environment;
import dev.virga.service.http.Entrance;
import io.quarkus.runtime.configuration.MemorySize;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** The internal routes give out secrets, so they take a token of their own. */
@Singleton
final class MappingEntrance {
    void install(
            @Observes Router router, @ConfigProperty(name = "quarkus.rest.input-buffer-size") MemorySize bodyLimit) {
        String serviceToken = Environment.required("VIRGA_SERVICE_TOKEN");
        if (serviceToken
                .strip()
                .equals(Environment.required("VIRGA_ADMIN_TOKEN").strip())) {
            throw Environment.refusal("VIRGA_SERVICE_TOKEN must differ from VIRGA_ADMIN_TOKEN");
        }
        new Entrance(router)
                .requireAdminToken()
                .requireToken("/internal", serviceToken)
                .readBodies((int) (bodyLimit.asLongValue() >> 20));
    }
}
