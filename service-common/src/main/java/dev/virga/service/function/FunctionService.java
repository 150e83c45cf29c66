package dev.virga.service.function;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.service.Environment;
import dev.virga.service.http.ExactJson;
import dev.virga.service.http.Peer;
import dev.virga.service.problem.Problem;
import dev.virga.service.problem.ProblemException;
import dev.virga.service.revision.Deployment;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;

/**
 * The client of uri-function-service. A call names its deployment, and the caller sends that along when the service
 * lacks it. So a call needs no third service, and works on a revision that is not published yet, or no longer.
 */
public final class FunctionService {
    /** A last resort: the service has shorter limits of its own for a plugin, and for a linker's request. */
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    /** Another holder of the deployment may release it between its sending and the call. */
    private static final int MOST_SENDINGS = 3;

    private final Peer peer;
    private final Map<String, String> headers;

    public FunctionService(Vertx vertx) {
        peer = new Peer(vertx, "uri-function");
        headers = Map.of(
                "Authorization",
                "Bearer " + Environment.required("VIRGA_SERVICE_TOKEN").strip());
    }

    /** Does not wait. If the service misses this, the links stay in its database, out of every project's reach. */
    public void dropLedgers(UUID project) {
        delete("/internal/ledgers/" + project);
    }

    /** Does not wait. If the service misses this, it releases the deployment once that has long been idle. */
    void release(Deployment deployment) {
        delete(path(deployment));
    }

    <T> T call(Deployment deployment, String function, String operation, Object body, Class<T> result) {
        try {
            String route = path(deployment) + "/" + operation;
            Peer.Reply reply = send(HttpMethod.POST, route, body);
            for (int i = 0; i < MOST_SENDINGS && reply.status() == 404; i++) {
                checked(send(HttpMethod.PUT, path(deployment), deployment));
                reply = send(HttpMethod.POST, route, body);
            }
            return ExactJson.read(checked(reply), result);
        } catch (ProblemException e) {
            throw e.problem()
                    .engineFailure()
                    .orElseGet(() -> unavailable(function, e.problem().detail()));
        } catch (IOException e) {
            throw unavailable(function, "the reply of " + peer.name() + " is unreadable; check VIRGA_URI_FUNCTION_URL");
        }
    }

    private byte[] checked(Peer.Reply reply) throws IOException {
        if (reply.status() == 401) {
            throw peer.refusesToken();
        }
        if (reply.status() / 100 != 2) {
            throw new ProblemException(ExactJson.read(reply.body().getBytes(), Problem.class));
        }
        return reply.body().getBytes();
    }

    private Peer.Reply send(HttpMethod method, String uri, Object body) throws IOException {
        return peer.awaitWhileAlive(peer.send(method, uri, headers, Buffer.buffer(ExactJson.write(body)), PATIENCE));
    }

    private void delete(String uri) {
        peer.send(HttpMethod.DELETE, uri, headers, Buffer.buffer(), PATIENCE);
    }

    private static String path(Deployment deployment) {
        return "/internal/deployments/" + deployment.version();
    }

    private static VirgaException unavailable(String function, String cause) {
        return new VirgaException(ErrorCode.FUNCTION_UNAVAILABLE, "the function " + function + " cannot run: " + cause);
    }
}
