package dev.virga.service.project;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Ticker;
import dev.virga.service.access.AccessToken;
import dev.virga.service.access.ApiToken;
import dev.virga.service.access.Caller;
import dev.virga.service.access.Register;
import dev.virga.service.admission.ClientAddress;
import dev.virga.service.http.Peer;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.Json;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Asks mapping-service at every request, so that a revocation holds at once. It asks on the public routes, as the caller
 * could, so the gateway needs no service token. While mapping-service cannot tell, a recent yes stands.
 */
public final class RemoteRegister implements Register {
    static final Duration MEMORY = Duration.ofMinutes(15);

    private static final int MOST_REMEMBERED = 10_000;
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    /** For when there is an answer to fall back on. */
    private static final Duration SHORT_PATIENCE = Duration.ofSeconds(3);

    private final Peer mapping;

    /** By the hash of the token, or the name of the project. A no is not kept, so wrong tokens take no room. */
    private final Cache<String, Caller> holders;

    private final Cache<String, Boolean> open;

    public RemoteRegister(Vertx vertx) {
        this(new Peer(vertx, "mapping"));
    }

    public RemoteRegister(Peer mapping) {
        this(mapping, Ticker.systemTicker());
    }

    RemoteRegister(Peer mapping, Ticker clock) {
        this.mapping = mapping;
        Caffeine<Object, Object> recent = Caffeine.newBuilder()
                .maximumSize(MOST_REMEMBERED)
                .expireAfterWrite(MEMORY)
                .ticker(clock);
        holders = recent.build();
        open = recent.build();
    }

    @Override
    public Future<Optional<Caller>> holder(ApiToken token) {
        return me(token.text(), token.hash());
    }

    /** Until mapping-service has spoken, the signed token is the answer to fall back on. */
    @Override
    public Future<Optional<Caller>> user(AccessToken token) {
        String hash = token.hash();
        holders.asMap().putIfAbsent(hash, token.user());
        return me(token.text(), hash);
    }

    @Override
    public Future<Boolean> isOpen(String project) {
        return ask("/api/v1/projects/" + project, Map.of(), open, project, body -> true)
                .map(Optional::isPresent);
    }

    private Future<Optional<Caller>> me(String token, String hash) {
        Map<String, String> headers = Map.of("Authorization", "Bearer " + token);
        return ask("/api/v1/me", headers, holders, hash, body -> Json.decodeValue(body, Caller.class));
    }

    private <T> Future<Optional<T>> ask(
            String path, Map<String, String> headers, Cache<String, T> recent, String key, Function<Buffer, T> read) {
        return mapping.get(
                        path,
                        ClientAddress.ofService(headers),
                        recent.getIfPresent(key) == null ? PATIENCE : SHORT_PATIENCE)
                .<Optional<T>>map(reply -> switch (reply.status()) {
                    case 200 -> {
                        T answer = read.apply(reply.body());
                        recent.put(key, answer);
                        yield Optional.of(answer);
                    }
                    case 401, 404 -> {
                        recent.invalidate(key);
                        yield Optional.empty();
                    }
                    default -> throw mapping.unavailable();
                })
                .otherwise(outage -> Optional.of(
                        Optional.ofNullable(recent.getIfPresent(key)).orElseThrow(mapping::unavailable)));
    }
}
