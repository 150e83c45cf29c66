package dev.virga.mapping;

import dev.virga.service.http.Entrance;
import io.quarkus.runtime.configuration.MemorySize;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** What a request passes before it reaches a resource. */
@Singleton
final class MappingEntrance {
    void install(
            @Observes Router router,
            CatalogueRegister register,
            @ConfigProperty(name = "quarkus.rest.input-buffer-size") MemorySize bodyLimit) {
        new Entrance(router).requireRoles(register).requireServiceToken().readBodies((int)
                (bodyLimit.asLongValue() >> 20));
    }
}
