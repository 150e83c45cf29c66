package dev.virga.mapping;

import dev.virga.service.Environment;
import dev.virga.service.http.Entrance;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** The internal routes give out secrets, so they take a token of their own. */
@Singleton
final class MappingEntrance {
    private static final int MAX_UPLOAD_MEBIBYTES = 32;

    void install(@Observes Router router) {
        String serviceToken = Environment.required("VIRGA_SERVICE_TOKEN");
        if (serviceToken
                .strip()
                .equals(Environment.required("VIRGA_ADMIN_TOKEN").strip())) {
            throw Environment.refusal("VIRGA_SERVICE_TOKEN must differ from VIRGA_ADMIN_TOKEN");
        }
        new Entrance(router)
                .requireAdminToken()
                .requireToken("/internal", serviceToken)
                .readBodies(MAX_UPLOAD_MEBIBYTES);
    }
}
