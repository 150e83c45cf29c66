package dev.virga.mapping;

import dev.virga.service.admission.Allowance;
import dev.virga.service.http.Entrance;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** What a request passes before it reaches a resource. */
@Singleton
final class MappingEntrance {
    void install(@Observes Router router, CatalogueRegister register) {
        new Entrance(router).requireRoles(register).requireServiceToken().readBodies(Allowance.UPLOAD_MB.value());
    }
}
