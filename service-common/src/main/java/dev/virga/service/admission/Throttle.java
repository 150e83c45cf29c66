package dev.virga.service.admission;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Ticker;
import dev.virga.service.access.Caller;
import dev.virga.service.problem.ProblemCode;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HexFormat;

/**
 * Limits the rate of requests. It runs before a token is checked, which may be costly, and learns from the reply whose
 * token it was. An address that has sent too many bad tokens may try no new one, but its accepted ones go on working.
 */
public final class Throttle implements Handler<RoutingContext> {
    private final Rate callers = rate(Allowance.RATE);
    private final Rate strangers = rate(Allowance.ANONYMOUS_RATE);
    private final Rate refusals = rate(Allowance.REFUSAL_RATE);

    /** The ids of callers, by their tokens' digests. It grants nothing. */
    private final Cache<String, String> accepted = Caffeine.newBuilder()
            .expireAfterAccess(Duration.ofHours(1))
            .maximumSize(100_000)
            .build();

    @Override
    public void handle(RoutingContext context) {
        String path = context.normalizedPath();
        String shown = context.request().getHeader(HttpHeaders.AUTHORIZATION);
        if (path.startsWith("/internal/") || path.startsWith("/q/health") || ClientAddress.isService(context)) {
            context.next();
            return;
        }
        if (path.startsWith("/api") && shown != null) {
            admitToken(context, digest(shown));
        } else {
            require(strangers.take(ClientAddress.network(context)), Allowance.ANONYMOUS_RATE, "requests with no token");
        }
        context.next();
    }

    private void admitToken(RoutingContext context, String token) {
        String network = ClientAddress.network(context);
        String known = accepted.getIfPresent(token);
        if (known == null) {
            require(refusals.allows(network), Allowance.REFUSAL_RATE, "tokens that are not valid");
        } else {
            require(callers.take(known), Allowance.RATE, "requests");
        }
        context.addHeadersEndHandler(reply -> {
            Caller caller = Caller.of(context);
            if (context.response().getStatusCode() == 401) {
                accepted.invalidate(token);
                refusals.take(network);
            } else if (known == null && caller.kind() != Caller.Kind.ANONYMOUS) {
                accepted.put(token, caller.id());
                callers.take(caller.id());
            }
        });
    }

    private static void require(boolean allowed, Allowance limit, String what) {
        if (!allowed) {
            throw ProblemCode.TOO_MANY_REQUESTS.exception("you have sent more than %d %s a second (%s); slow down"
                    .formatted(limit.value(), what, limit.setting()));
        }
    }

    private static Rate rate(Allowance perSecond) {
        return new Rate(perSecond.value(), Ticker.systemTicker());
    }

    private static String digest(String token) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
