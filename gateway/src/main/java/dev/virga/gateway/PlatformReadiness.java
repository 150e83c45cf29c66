package dev.virga.gateway;

import dev.virga.service.http.Peer;
import io.smallrye.health.api.AsyncHealthCheck;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Readiness;

/** The gateway is ready when every service is. */
@Readiness
@Singleton
final class PlatformReadiness implements AsyncHealthCheck {
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final List<Peer> services;

    PlatformReadiness(Services services) {
        this.services = services.all();
    }

    @Override
    public Uni<HealthCheckResponse> call() {
        List<Future<Boolean>> states = services.stream()
                .map(service -> service.get("/q/health/ready", Map.of(), PATIENCE)
                        .map(reply -> reply.status() == 200)
                        .otherwise(false))
                .toList();
        return Uni.createFrom()
                .completionStage(
                        Future.all(states).map(all -> report(all.list())).toCompletionStage());
    }

    private HealthCheckResponse report(List<Boolean> ready) {
        HealthCheckResponseBuilder report = HealthCheckResponse.named("platform");
        for (int i = 0; i < services.size(); i++) {
            report.withData(services.get(i).name(), ready.get(i) ? "UP" : "DOWN");
        }
        return report.status(!ready.contains(false)).build();
    }
}
