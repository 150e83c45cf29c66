package dev.virga.functions.link;

import dev.virga.model.confine.Hosts;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Optional;
import java.util.Set;

/** Redirects are followed here, since the JDK's client would ask no one where it may go. */
final class Redirects {
    static final int MOST = 5;

    private static final Set<Integer> TO_GET = Set.of(301, 302, 303);
    private static final Set<Integer> AS_IT_WAS = Set.of(307, 308);

    private Redirects() {}

    /** The request that a reply asks for. There is none from HTTPS to HTTP, and a login goes to no other host. */
    static Optional<HttpRequest> next(HttpResponse<?> reply) {
        HttpRequest sent = reply.request();
        boolean toGet = TO_GET.contains(reply.statusCode());
        if (!toGet && !AS_IT_WAS.contains(reply.statusCode())) {
            return Optional.empty();
        }
        try {
            return reply.headers()
                    .firstValue("Location")
                    .map(sent.uri()::resolve)
                    .filter(target -> isSecure(target) || !isSecure(sent.uri()))
                    .map(target -> redirected(sent, target, toGet));
        } catch (IllegalArgumentException noHttpAddress) {
            return Optional.empty();
        }
    }

    private static HttpRequest redirected(HttpRequest sent, URI target, boolean toGet) {
        boolean sameHost = Hosts.hostAndPort(target).equalsIgnoreCase(Hosts.hostAndPort(sent.uri()));
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        sent,
                        (header, value) -> (sameHost || !header.equalsIgnoreCase("Authorization"))
                                && !(toGet && header.equalsIgnoreCase("Content-Type")))
                .uri(target);
        return (toGet ? request.GET() : request).build();
    }

    private static boolean isSecure(URI url) {
        return "https".equalsIgnoreCase(url.getScheme());
    }
}
