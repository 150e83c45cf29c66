package dev.virga.service.http;

import dev.virga.service.Environment;
import dev.virga.service.problem.ProblemCode;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What browsers are told at a public door: which other origins may call it, and not to guess at or store a reply.
 * Vert.x's own CORS handler would refuse the platform's own pages, and its headers would not outlast a problem.
 */
public final class Browsers {
    private static final String SETTING = "VIRGA_CORS_ORIGINS";
    private static final int AHEAD_OF_ENTRANCE = -2000;
    private static final Pattern ORIGIN = Pattern.compile("\\*|https?://([a-z0-9_.-]+|\\[[0-9a-f:]+])(:\\d{1,5})?");
    private static final Pattern LOOPBACK =
            Pattern.compile("(?i)(([a-z0-9-]+\\.)?localhost\\.?|127(\\.\\d{1,3}){3}|\\[::1])(:\\d*)?");
    private static final String METHODS = "GET, HEAD, POST, PUT, PATCH, DELETE";
    private static final String EXPOSED =
            "ETag, Location, Retry-After, WWW-Authenticate, Allow, Content-Disposition, Content-Range, Accept-Ranges";

    private final Set<String> origins;

    Browsers(String origins) {
        this.origins = Pattern.compile("[,\\s]+")
                .splitAsStream(origins)
                .filter(origin -> !origin.isEmpty())
                .map(Browsers::asBrowsersSendIt)
                .collect(Collectors.toSet());
    }

    /** Replies under {@code dataPrefix} hold users' data, which no cache may keep. */
    public static void install(Router router, String dataPrefix) {
        Browsers browsers = new Browsers(Environment.optional(SETTING).orElse(""));
        router.route().order(AHEAD_OF_ENTRANCE).handler(context -> browsers.handle(context, dataPrefix));
    }

    /** Without a token, any site could read the replies by pointing its own name at the loopback address. */
    public static void refuseForeignHosts(Router router) {
        router.route().order(AHEAD_OF_ENTRANCE + 1).handler(context -> {
            if (!context.request().headers().getAll(HttpHeaders.HOST).stream().allMatch(LOOPBACK.asMatchPredicate())) {
                throw ProblemCode.FORBIDDEN.exception(
                        "this server takes no token, so it answers only to the Host localhost or 127.0.0.1");
            }
            context.next();
        });
    }

    boolean allows(String origin) {
        return origins.contains(origin) || origins.contains("*");
    }

    private void handle(RoutingContext context, String dataPrefix) {
        HttpServerRequest request = context.request();
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        boolean allowed = origin != null && allows(origin);
        MultiMap reply = context.response().headers();
        context.addHeadersEndHandler(ending -> {
            reply.set("X-Content-Type-Options", "nosniff");
            if (String.valueOf(request.path()).startsWith(dataPrefix)) {
                reply.set(HttpHeaders.CACHE_CONTROL, "no-store");
            }
            if (!origins.isEmpty()) {
                String vary = reply.get(HttpHeaders.VARY);
                reply.set(HttpHeaders.VARY, vary == null ? "Origin" : vary + ", Origin");
            }
            if (allowed) {
                reply.set(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, origin)
                        .set(HttpHeaders.ACCESS_CONTROL_EXPOSE_HEADERS, EXPOSED);
            }
        });
        if (origin == null
                || !request.method().equals(HttpMethod.OPTIONS)
                || !request.headers().contains(HttpHeaders.ACCESS_CONTROL_REQUEST_METHOD)) {
            context.next();
        } else if (allowed) {
            reply.set(HttpHeaders.ACCESS_CONTROL_ALLOW_METHODS, METHODS).set(HttpHeaders.ACCESS_CONTROL_MAX_AGE, "600");
            request.headers()
                    .getAll(HttpHeaders.ACCESS_CONTROL_REQUEST_HEADERS)
                    .forEach(names -> reply.add(HttpHeaders.ACCESS_CONTROL_ALLOW_HEADERS, names));
            request.resume();
            context.response().setStatusCode(204).end();
        } else {
            throw ProblemCode.FORBIDDEN.exception("pages of this origin may not call Virga; add it to " + SETTING);
        }
    }

    private static String asBrowsersSendIt(String written) {
        String origin = written.toLowerCase(Locale.ROOT)
                .replaceFirst("/$", "")
                .replaceFirst("^(?:(http:.*):80|(https:.*):443)$", "$1$2");
        if (!ORIGIN.matcher(origin).matches()) {
            throw Environment.refusal(SETTING
                    + " must list origins without a path, such as https://app.example.org, with commas between");
        }
        return origin;
    }
}
