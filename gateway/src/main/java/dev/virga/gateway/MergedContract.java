package dev.virga.gateway;

import dev.virga.service.http.Peer;
import io.quarkus.arc.Arc;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import io.smallrye.openapi.api.SmallRyeOpenAPI;
import io.smallrye.openapi.api.util.MergeUtil;
import java.io.ByteArrayInputStream;
import java.time.Duration;
import java.util.Map;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;

/** Adds the contracts of the running services to the gateway's own, whenever it is asked for. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.RUNTIME_PER_REQUEST)
public final class MergedContract implements OASFilter {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    @Override
    public void filterOpenAPI(OpenAPI contract) {
        for (Peer service : Arc.container().instance(Services.class).get().all()) {
            Peer.Reply reply = Peer.await(service.get("/q/openapi", Map.of(), PATIENCE));
            if (reply.status() != 200) {
                throw service.unavailable();
            }
            add(contract, parse(reply.body().getBytes()));
        }
    }

    /** Takes only the paths that the gateway passes on. */
    static void add(OpenAPI contract, OpenAPI service) {
        service.getPaths().getPathItems().keySet().stream()
                .filter(path -> !path.startsWith("/api/"))
                .toList()
                .forEach(service.getPaths()::removePathItem);
        MergeUtil.merge(contract, service.info(null).servers(null));
    }

    static OpenAPI parse(byte[] document) {
        return SmallRyeOpenAPI.builder()
                .withCustomStaticFile(() -> new ByteArrayInputStream(document))
                .enableModelReader(false)
                .enableStandardStaticFiles(false)
                .enableAnnotationScan(false)
                .enableStandardFilter(false)
                .build()
                .model();
    }
}
