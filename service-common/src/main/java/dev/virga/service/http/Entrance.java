package dev.virga.service.http;

import dev.virga.service.Environment;
import dev.virga.service.access.BearerToken;
import dev.virga.service.access.Guard;
import dev.virga.service.access.Register;
import dev.virga.service.problem.ProblemCode;
import io.vertx.core.Handler;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.impl.RoutingContextInternal;

/** What a request passes before its route. The checks run in the order in which they are added. */
public final class Entrance {
    private final Router router;
    private int order = -1000; // ahead of Quarkus's own handlers

    public Entrance(Router router) {
        this.router = router;
        router.route().order(order++).handler(Entrance::checkAddress);
    }

    /** Applies the table of rules to everything under {@code /api}. */
    public Entrance requireRoles(Register register) {
        return guard("/api", new Guard(register));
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
        router.route().order(order++).handler(context -> {
            if (hasBody(context.request())) {
                readBody(context, maxMebibytes);
            } else {
                context.next();
            }
        });
    }

    public static boolean hasBody(HttpServerRequest request) {
        return request.headers().contains(HttpHeaders.TRANSFER_ENCODING) || declaredLength(request) > 0;
    }

    /** Ends the wait of a client that sent {@code Expect: 100-continue}. */
    public static void inviteBody(HttpServerRequest request) {
        if (request.headers().contains(HttpHeaders.EXPECT, HttpHeaders.CONTINUE, true)) {
            request.response().writeContinue();
        }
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

    private static void readBody(RoutingContext context, int maxMebibytes) {
        HttpServerRequest request = context.request();
        long limit = (long) maxMebibytes << 20;
        Runnable refuse = () -> context.fail(
                ProblemCode.TOO_LARGE.exception("the request's body is larger than " + maxMebibytes + " MiB"));
        if (declaredLength(request) > limit) {
            refuse.run();
            return;
        }
        inviteBody(request);
        Buffer body = Buffer.buffer();
        request.handler(chunk -> {
                    if (body.appendBuffer(chunk).length() > limit) {
                        request.handler(dropped -> {}).endHandler(end -> {});
                        refuse.run();
                    }
                })
                .endHandler(end -> {
                    ((RoutingContextInternal) context).setBody(body);
                    context.next();
                })
                .resume();
    }

    private static long declaredLength(HttpServerRequest request) {
        String length = request.getHeader(HttpHeaders.CONTENT_LENGTH);
        return length == null ? 0 : Long.parseLong(length);
    }
}
