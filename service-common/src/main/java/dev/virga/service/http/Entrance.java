package dev.virga.service.http;

import dev.virga.service.Environment;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.problem.ProblemReplies;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.impl.RoutingContextInternal;
import java.util.Map;

/** What a request passes before its route. The checks run in the order in which they are added. */
public final class Entrance {
    private final Router router;
    private int order = -1000; // ahead of Quarkus's own handlers

    public Entrance(Router router) {
        this.router = router;
        router.route().order(order++).handler(Entrance::checkAddress);
    }

    public Entrance requireAdminToken() {
        return requireToken("/api", Environment.required("VIRGA_ADMIN_TOKEN"));
    }

    /** The internal routes carry secrets, so they take a token of their own. */
    public Entrance requireServiceToken() {
        String token = Environment.required("VIRGA_SERVICE_TOKEN");
        if (token.strip().equals(Environment.required("VIRGA_ADMIN_TOKEN").strip())) {
            throw Environment.refusal("VIRGA_SERVICE_TOKEN must differ from VIRGA_ADMIN_TOKEN");
        }
        return requireToken("/internal", token);
    }

    /** Guards every path that starts with {@code prefix} once it is normalised, as routes are matched. */
    private Entrance requireToken(String prefix, String token) {
        BearerToken expected = new BearerToken(token);
        router.route().order(order++).handler(context -> {
            String shown = context.request().getHeader(HttpHeaders.AUTHORIZATION);
            if (!context.normalizedPath().startsWith(prefix) || expected.isShownBy(shown)) {
                context.next();
                return;
            }
            ProblemReplies.send(
                    context,
                    ProblemCode.UNAUTHORIZED.problem(
                            shown == null
                                    ? "send a token, as 'Authorization: Bearer TOKEN'"
                                    : "the token is not valid"),
                    Map.of(
                            "WWW-Authenticate",
                            "Bearer realm=\"virga\"" + (shown == null ? "" : ", error=\"invalid_token\"")));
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
