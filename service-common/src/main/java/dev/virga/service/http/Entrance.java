package dev.virga.service.http;

import dev.virga.service.Environment;
import dev.virga.service.access.BearerToken;
import dev.virga.service.access.Guard;
import dev.virga.service.access.Register;
import dev.virga.service.admission.Arrivals;
import dev.virga.service.admission.Bodies;
import dev.virga.service.admission.Throttle;
import dev.virga.service.problem.ProblemCode;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;

/** What a request passes before its route. The checks run in the order in which they are added. */
public final class Entrance {
    private final Router router;
    private final Throttle throttle = new Throttle();
    private int order = -1000; // ahead of Quarkus's own handlers

    public Entrance(Router router) {
        this.router = router;
        router.route().order(Integer.MIN_VALUE + 1).handler(new Arrivals());
        router.route().order(order++).handler(Entrance::checkAddress);
        router.route().order(order++).handler(throttle);
    }

    /** Applies the table of rules to everything under {@code /api}. */
    public Entrance requireRoles(Register register) {
        return guard("/api", new Guard(register, throttle::identified));
    }

    /** The internal routes carry secrets, so they take a token of their own. */
    public Entrance requireServiceToken() {
        String token = Environment.required("VIRGA_SERVICE_TOKEN");
        if (token.strip().equals(Environment.required("VIRGA_ADMIN_TOKEN").strip())) {
            throw Environment.refusal("VIRGA_SERVICE_TOKEN must differ from VIRGA_ADMIN_TOKEN");
        }
        BearerToken expected = new BearerToken(token);
        return guard("/internal", context -> {
            String shown = context.request().getHeader(HttpHeaders.AUTHORIZATION);
            if (!expected.isShownBy(shown)) {
                throw BearerToken.refusal(shown);
            }
            context.next();
        });
    }

    /** Guards every path that starts with {@code prefix} once it is normalised, as routes are matched. */
    private Entrance guard(String prefix, Handler<RoutingContext> guard) {
        router.route().order(order++).handler(context -> {
            if (context.normalizedPath().startsWith(prefix)) {
                guard.handle(context);
            } else {
                context.next();
            }
        });
        return this;
    }

    /** Reads each body into memory, where the route finds it. */
    public void readBodies(int maxMebibytes) {
        router.route().order(order++).handler(new Bodies(maxMebibytes));
    }

    private static void checkAddress(RoutingContext context) {
        String path;
        try {
            path = context.normalizedPath();
        } catch (IllegalArgumentException e) {
            throw ProblemCode.BAD_REQUEST.exception("the path has a broken percent escape");
        }
        // Jakarta REST drops what follows a semicolon, and so would route by another path than the one guarded here.
        if (path.contains(";")) {
            throw ProblemCode.BAD_REQUEST.exception("a path cannot hold a semicolon");
        }
        if (context.request().uri().chars().anyMatch(character -> character < ' ' || character > '~')) {
            throw ProblemCode.BAD_REQUEST.exception(
                    "percent-encode the characters of the URL that are not printable ASCII");
        }
        context.next();
    }
}
