package dev.virga.service.project;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.virga.service.Environment;
import dev.virga.service.http.Peer;
import dev.virga.service.problem.Problem;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.problem.ProblemException;
import dev.virga.service.revision.Deployment;
import dev.virga.service.revision.Identity;
import dev.virga.service.revision.ProjectNames;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;

/** The catalogue, as mapping-service's internal routes give it. */
public final class MappingService implements Catalogue {
    private static final Duration DEPLOYMENT_PATIENCE = Duration.ofSeconds(15);

    private final ObjectMapper json;
    private final Peer peer;
    private final Map<String, String> headers;

    public MappingService(Vertx vertx, ObjectMapper json) {
        this.json = json;
        peer = new Peer(vertx, "mapping");
        headers = Map.of(
                "Authorization",
                "Bearer " + Environment.required("VIRGA_SERVICE_TOKEN").strip());
    }

    @Override
    public String version(String project, Duration patience) {
        return get(project + "/version", patience).toString();
    }

    @Override
    public Deployment deployment(String project) {
        return decode(get(project + "/deployment", DEPLOYMENT_PATIENCE), Deployment.class);
    }

    public Identity identity(String project) {
        return decode(get(ProjectNames.checked(project) + "/identity", DEPLOYMENT_PATIENCE), Identity.class);
    }

    /** Any revision, published or not, with the secrets of now. */
    public Deployment deployment(String project, String revision) {
        return decode(get(project + "/deployment/" + revision, DEPLOYMENT_PATIENCE), Deployment.class);
    }

    private Buffer get(String path, Duration patience) {
        Peer.Reply reply = peer.await(peer.get("/internal/projects/" + path, headers, patience));
        return switch (reply.status()) {
            case 200 -> reply.body();
            case 401 -> throw peer.refusesToken();
            default -> throw new ProblemException(decode(reply.body(), Problem.class));
        };
    }

    private <T> T decode(Buffer body, Class<T> type) {
        try {
            return json.readValue(body.getBytes(), type);
        } catch (IOException e) {
            // The cause is dropped, as it may quote a secret.
            throw ProblemCode.SERVICE_UNAVAILABLE.exception(
                    "mapping-service's reply is unreadable; check VIRGA_MAPPING_URL and both versions");
        }
    }
}
