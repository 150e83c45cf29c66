package dev.virga.service.admission;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Ticker;
import dev.virga.service.access.ApiToken;
import dev.virga.service.access.Caller;
import dev.virga.service.problem.ProblemCode;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;

/**
 * Limits the rate of requests. It runs before a token is checked, which may be costly, and again after the check of one
 * that it did not know. An address that has sent too many bad tokens may try no new one, but its accepted ones go on.
 */
public final class Throttle implements Handler<RoutingContext> {
    private static final String NEW_TOKEN = Throttle.class.getName();

    private final Rate callers;
    private final Rate strangers = rate(Allowance.ANONYMOUS_RATE);
    private final Rate refusals = rate(Allowance.REFUSAL_RATE);

    /** The ids of callers, by their tokens' digests. It grants nothing. */
    private final Cache<String, String> accepted = Caffeine.newBuilder()
            .expireAfterAccess(Duration.ofHours(1))
            .maximumSize(100_000)
            .build();

    public Throttle() {
        this(rate(Allowance.RATE));
    }

    Throttle(Rate callers) {
        this.callers = callers;
    }

    @Override
    public void handle(RoutingContext context) {
        String path = context.normalizedPath();
        String shown = context.request().getHeader(HttpHeaders.AUTHORIZATION);
        if (path.startsWith("/internal/") || path.startsWith("/q/health") || ClientAddress.isService(context)) {
            context.next();
            return;
        }
        if (path.startsWith("/api") && shown != null) {
            admitToken(context, ApiToken.hash(shown));
        } else {
            require(strangers.take(ClientAddress.network(context)), Allowance.ANONYMOUS_RATE, "requests with no token");
        }
        context.next();
    }

    /** A new token, or a new spelling of an old one, must not give its caller a further request. */
    public void identified(RoutingContext context) {
        String token = context.get(NEW_TOKEN);
        if (token != null) {
            String caller = Caller.of(context).id();
            accepted.put(token, caller);
            count(caller);
        }
    }

    private void count(String caller) {
        require(callers.take(caller), Allowance.RATE, "requests");
    }

    private void admitToken(RoutingContext context, String token) {
        String network = ClientAddress.network(context);
        String known = accepted.getIfPresent(token);
        if (known == null) {
            require(refusals.allows(network), Allowance.REFUSAL_RATE, "tokens that are not valid");
            context.put(NEW_TOKEN, token);
        } else {
            count(known);
        }
        context.addHeadersEndHandler(reply -> {
            if (context.response().getStatusCode() == 401) {
                accepted.invalidate(token);
                refusals.take(network);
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
}
