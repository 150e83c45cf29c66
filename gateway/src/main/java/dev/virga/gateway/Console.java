package dev.virga.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.service.Environment;
import dev.virga.service.problem.Problem;
import dev.virga.service.problem.ProblemReplies;
import io.vertx.core.Handler;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Serves the console: its one page, and the files that the page loads. */
final class Console {
    /** So no rate applies. One load of the page takes many requests, and each is answered from memory. */
    private static final int AHEAD_OF_ENTRANCE = -1500;

    private static final Set<HttpMethod> READING = Set.of(HttpMethod.GET, HttpMethod.HEAD);
    private static final Pattern GZIP = Pattern.compile("(?i)(^|,)\\s*gzip\\s*($|,|;\\s*q=(1|0\\.0*[1-9]))");
    private static final String NONCE = "CSP_NONCE";

    private final SecureRandom random = new SecureRandom();
    private final String policy = policy(Environment.optional("VIRGA_OIDC_ISSUER"));
    private final String page = ConsoleFile.read("/index.html")
            .orElseThrow(() -> Environment.refusal("this gateway was built without the console"))
            .plain()
            .toString(UTF_8);

    /** Only those that exist, so no caller can make it grow. */
    private final Map<String, ConsoleFile> assets = new ConcurrentHashMap<>();

    void install(Router router) {
        serve(router.route("/"), this::sendPage);
        serve(router.routeWithRegex("/assets/[\\w-][\\w.-]*"), this::findAsset);
    }

    /** The nonce is for the styles that the editor makes. The browser itself asks the issuer for tokens. */
    static String policy(Optional<String> issuer) {
        return String.join(
                "; ",
                "default-src 'none'",
                "script-src 'self'",
                "style-src 'self' 'nonce-" + NONCE + "'",
                "font-src 'self'",
                "img-src 'self'",
                "connect-src 'self'"
                        + issuer.map(realm -> " " + realm.strip().replaceFirst("(//[^/]+).*", "$1"))
                                .orElse(""),
                "base-uri 'none'",
                "form-action 'none'",
                "frame-ancestors 'none'",
                "require-trusted-types-for 'script'");
    }

    private static void serve(Route route, Handler<RoutingContext> reader) {
        // Normalising fails for a malformed path, which is the entrance's to refuse.
        route.useNormalizedPath(false).order(AHEAD_OF_ENTRANCE).handler(context -> {
            if (READING.contains(context.request().method())) {
                reader.handle(context);
            } else {
                ProblemReplies.send(context, Problem.ofStatus(405), Map.of("Allow", "GET, HEAD"));
            }
        });
    }

    private void sendPage(RoutingContext context) {
        byte[] bytes = new byte[16];
        random.nextBytes(bytes);
        String nonce = HexFormat.of().formatHex(bytes);
        HttpServerResponse reply = context.response()
                .putHeader(HttpHeaders.CONTENT_TYPE, "text/html;charset=UTF-8")
                .putHeader(HttpHeaders.CACHE_CONTROL, "no-store")
                .putHeader("Content-Security-Policy", policy.replace(NONCE, nonce))
                .putHeader("Referrer-Policy", "no-referrer");
        end(reply, Buffer.buffer(page.replace(NONCE, nonce)));
    }

    private void findAsset(RoutingContext context) {
        String path = context.normalizedPath();
        context.vertx()
                .executeBlocking(() -> asset(path), false)
                .onFailure(context::fail)
                .onSuccess(found -> found.ifPresentOrElse(file -> sendAsset(context, file), context::next));
    }

    private Optional<ConsoleFile> asset(String path) {
        return Optional.ofNullable(
                assets.computeIfAbsent(path, absent -> ConsoleFile.read(path).orElse(null)));
    }

    /** An asset's name holds a hash of its content. */
    private static void sendAsset(RoutingContext context, ConsoleFile file) {
        HttpServerResponse reply = context.response()
                .putHeader(HttpHeaders.CONTENT_TYPE, file.type())
                .putHeader(HttpHeaders.CACHE_CONTROL, "public, max-age=31536000, immutable")
                .putHeader(HttpHeaders.VARY, "Accept-Encoding");
        boolean takesGzip = context.request().headers().getAll(HttpHeaders.ACCEPT_ENCODING).stream()
                .anyMatch(GZIP.asPredicate());
        if (takesGzip && file.gzipped().length() < file.plain().length()) {
            end(reply.putHeader(HttpHeaders.CONTENT_ENCODING, "gzip"), file.gzipped());
        } else {
            end(reply, file.plain());
        }
    }

    /** For HEAD, Vert.x leaves out the body, and would leave out its length too. */
    private static void end(HttpServerResponse reply, Buffer body) {
        reply.putHeader(HttpHeaders.CONTENT_LENGTH, Integer.toString(body.length()))
                .end(body);
    }
}
