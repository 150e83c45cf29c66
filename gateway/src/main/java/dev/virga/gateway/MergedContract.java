package dev.virga.gateway;

import dev.virga.service.http.Peer;
import io.smallrye.openapi.api.SmallRyeOpenAPI;
import io.smallrye.openapi.api.util.MergeUtil;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.jspecify.annotations.Nullable;

/** Serves one OpenAPI contract, merged from those of the running services. */
final class MergedContract implements Handler<RoutingContext> {
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final List<Peer> services;
    private @Nullable Texts latest;

    record Texts(List<Buffer> parts, String json, String yaml) {}

    MergedContract(List<Peer> services) {
        this.services = services;
    }

    @Override
    public void handle(RoutingContext context) {
        boolean json = wantsJson(context);
        Future.all(services.stream().map(MergedContract::fetch).toList())
                .compose(parts -> context.vertx().executeBlocking(() -> textsOf(parts.list())))
                .map(texts -> json ? texts.json() : texts.yaml())
                .onSuccess(text -> context.response()
                        .putHeader(HttpHeaders.CONTENT_TYPE, json ? "application/json" : "application/yaml")
                        .putHeader(HttpHeaders.VARY, "Accept")
                        .end(text))
                .onFailure(context::fail);
    }

    /** Merging is costly and anyone may ask for it, so it is done again only when a service's contract has changed. */
    synchronized Texts textsOf(List<Buffer> parts) {
        if (latest == null || !latest.parts().equals(parts)) {
            SmallRyeOpenAPI contract =
                    merge(parts.stream().map(Buffer::getBytes).toList());
            latest = new Texts(parts, contract.toJSON(), contract.toYAML());
        }
        return latest;
    }

    /** Takes only the paths that the gateway passes on. */
    static SmallRyeOpenAPI merge(List<byte[]> parts) {
        OpenAPI contract = parse(() -> MergedContract.class.getResourceAsStream("/contract.yaml"));
        for (byte[] part : parts) {
            OpenAPI service = parse(() -> new ByteArrayInputStream(part));
            service.getPaths().getPathItems().keySet().stream()
                    .filter(path -> !path.startsWith("/api/"))
                    .toList()
                    .forEach(service.getPaths()::removePathItem);
            service.getPaths().getPathItems().forEach(Conditions::describe);
            MergeUtil.merge(contract, service.info(null).servers(null));
        }
        ContractRoles.describe(contract);
        return builder().withInitialModel(contract).build();
    }

    private static Future<Buffer> fetch(Peer service) {
        return service.get("/q/openapi", Map.of(), PATIENCE).map(reply -> {
            if (reply.status() != 200) {
                throw service.unavailable();
            }
            return reply.body();
        });
    }

    /** The path decides, or else the parameter {@code format}, or else Accept, as in any Quarkus service. */
    private static boolean wantsJson(RoutingContext context) {
        String path = context.normalizedPath();
        List<String> format = context.queryParam("format");
        if (path.contains(".")) {
            return path.endsWith(".json");
        }
        return format.isEmpty()
                ? context.request().headers().getAll(HttpHeaders.ACCEPT).stream()
                        .anyMatch(types -> types.contains("application/json"))
                : format.getFirst().equalsIgnoreCase("json");
    }

    private static OpenAPI parse(Supplier<InputStream> document) {
        return builder().withCustomStaticFile(document).build().model();
    }

    private static SmallRyeOpenAPI.Builder builder() {
        return SmallRyeOpenAPI.builder()
                .enableModelReader(false)
                .enableStandardStaticFiles(false)
                .enableAnnotationScan(false)
                .enableStandardFilter(false);
    }
}
