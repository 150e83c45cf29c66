package dev.virga.functions.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.failsafe.Failsafe;
import dev.failsafe.FailsafeException;
import dev.failsafe.RetryPolicy;
import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.Iris;
import dev.virga.model.confine.Confinement;
import dev.virga.model.confine.Hosts;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A linking service's endpoint. A request ends in a JSON object, or in a failure that says why there is none. */
final class Remote implements AutoCloseable {
    private static final int ATTEMPTS = 5;
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(60);
    private static final int MOST_BYTES = 16 << 20;
    private static final int TOO_LARGE = 413;
    private static final Set<Integer> PASSING = Set.of(408, 429, 500, 502, 503, 504);
    private static final Pattern UNSAFE = Pattern.compile("[\\p{Cc} <>\"{}|\\\\^`\\[\\]]|%(?!\\p{XDigit}{2})");
    private static final ObjectReader JSON = new ObjectMapper().reader(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private record Reply(int status, ByteArrayOutputStream body, Optional<HttpRequest> redirect) {}

    private final String function;
    private final URI url;
    private final Hosts hosts;
    private final Duration timeout;
    private final RetryPolicy<Reply> retries;

    /** Retry-After holds back every request, not only the one that met it. */
    private final AtomicReference<Instant> notBefore = new AtomicReference<>(Instant.EPOCH);

    private @Nullable HttpClient client;

    Remote(String function, URI url, Hosts hosts, Duration timeout, Duration firstPause) {
        this.function = function;
        this.url = url;
        this.hosts = hosts;
        this.timeout = timeout;
        retries = RetryPolicy.<Reply>builder()
                .handle(ExecutionException.class)
                .handleResultIf(reply -> reply != null && PASSING.contains(reply.status()))
                .withMaxAttempts(ATTEMPTS)
                .withBackoff(firstPause, LONGEST_PAUSE)
                .withJitter(0.25)
                .build();
    }

    String path() {
        return url.getRawPath();
    }

    JsonNode get() {
        return json(send(request().GET().build()));
    }

    JsonNode post(Map<String, String> form) {
        return json(send(request(form)));
    }

    /** Empty if the service finds the request too large. */
    Optional<JsonNode> postIfItFits(Map<String, String> form) {
        return Optional.of(send(request(form)))
                .filter(reply -> reply.status() != TOO_LARGE)
                .map(this::json);
    }

    private HttpRequest request(Map<String, String> form) {
        return request()
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(form.entrySet().stream()
                        .map(field -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
                        .collect(Collectors.joining("&"))))
                .build();
    }

    private HttpRequest.Builder request() {
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(address() + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery())))
                .header("Accept", "application/json")
                .header("User-Agent", "Virga");
        if (url.getUserInfo() != null) {
            request.header(
                    "Authorization",
                    "Basic "
                            + Base64.getEncoder()
                                    .encodeToString(url.getUserInfo().getBytes(UTF_8)));
        }
        return request;
    }

    /** Without the login and the query, where a secret may be. */
    private String address() {
        return url.getScheme() + "://" + url.getRawAuthority().replaceFirst(".*@", "") + url.getRawPath();
    }

    private Reply send(HttpRequest request) {
        // Each timeout costs its whole length, so it gets one more try rather than all of them.
        RetryPolicy<Reply> onceMore = RetryPolicy.<Reply>builder()
                .handle(TimeoutException.class)
                .withMaxRetries(1)
                .build();
        try {
            return Failsafe.with(onceMore).compose(retries).get(() -> attempt(request));
        } catch (FailsafeException failure) {
            throw switch (failure.getCause()) {
                case InterruptedException e -> cancelled(e);
                case TimeoutException e ->
                    unavailable("timed out twice, after %s s each; try later, or raise its timeout"
                            .formatted(timeout.toMillis() / 1000.0));
                case null, default ->
                    unavailable("cannot be reached: " + reason(failure) + "; check its url, and that it is running");
            };
        }
    }

    private Reply attempt(HttpRequest request) throws InterruptedException, ExecutionException, TimeoutException {
        Thread.sleep(Duration.between(Instant.now(), notBefore.get()));
        long deadline = System.nanoTime() + timeout.toNanos();
        Reply reply = exchange(request, deadline);
        for (int redirects = 0; redirects < Redirects.MOST && reply.redirect().isPresent(); redirects++) {
            reply = exchange(reply.redirect().get(), deadline);
        }
        return reply;
    }

    private Reply exchange(HttpRequest request, long deadline)
            throws InterruptedException, ExecutionException, TimeoutException {
        if (!hosts.allows(request.uri())) {
            throw unavailable("leads to " + notAllowed(request.uri()));
        }
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        Future<HttpResponse<Void>> exchange = client().sendAsync(
                        request,
                        HttpResponse.BodyHandlers.ofByteArrayConsumer(part ->
                                part.filter(any -> body.size() <= MOST_BYTES).ifPresent(body::writeBytes)));
        try {
            // A request's own timeout would end with the headers.
            HttpResponse<Void> response = exchange.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            if (PASSING.contains(response.statusCode())) {
                response.headers()
                        .firstValue("Retry-After")
                        .ifPresent(when -> holdBack(response.statusCode(), pause(when.strip())));
            }
            return new Reply(response.statusCode(), body, Redirects.next(response));
        } finally {
            exchange.cancel(true);
        }
    }

    static String notAllowed(URI url) {
        return Hosts.hostAndPort(url) + ", which is not allowed on this server; ask its operator to add it to "
                + Confinement.HOSTS;
    }

    private void holdBack(int status, Duration pause) {
        if (pause.compareTo(LONGEST_PAUSE) > 0) {
            throw unavailable("answers HTTP %s, and asks for a pause of %s s; try again after that"
                    .formatted(status, pause.toSeconds()));
        }
        notBefore.accumulateAndGet(Instant.now().plus(pause), BinaryOperator.maxBy(Comparator.naturalOrder()));
    }

    private static Duration pause(String retryAfter) {
        try {
            return retryAfter.matches("\\d{1,15}(\\.\\d{1,9})?")
                    ? Duration.parse("PT" + retryAfter + "S")
                    : Duration.between(
                            Instant.now(), DateTimeFormatter.RFC_1123_DATE_TIME.parse(retryAfter, Instant::from));
        } catch (DateTimeParseException unreadable) {
            return Duration.ZERO;
        }
    }

    private JsonNode json(Reply reply) {
        if (reply.status() / 100 != 2) {
            throw unavailable("answers HTTP " + reply.status()
                    + (PASSING.contains(reply.status())
                            ? " after " + ATTEMPTS + " attempts; try later"
                            : "; check its url and its types"));
        }
        if (reply.body().size() > MOST_BYTES) {
            throw unusable("is over " + (MOST_BYTES >> 20) + " MiB");
        }
        JsonNode json;
        try {
            json = JSON.readTree(reply.body().toByteArray());
        } catch (IOException e) {
            throw unusable("is not JSON");
        }
        if (!json.isObject()) {
            throw unusable("is not a JSON object");
        }
        return json;
    }

    /** A number, or a string that spells one. */
    double score(JsonNode candidate, String key) {
        double score = candidate.path(key).isBoolean()
                ? Double.NaN
                : candidate.path(key).asDouble(Double.NaN);
        if (!Double.isFinite(score)) {
            throw unusable("has a candidate with no number in \"" + key + "\"");
        }
        return score;
    }

    /** The IRI in a key of a candidate: its text if that is one, and otherwise the text as a name in the namespace. */
    String iri(JsonNode candidate, String key, String namespace) {
        String id = candidate.path(key).asText("").strip();
        if (id.isEmpty()) {
            throw unusable("has a candidate with no \"" + key + "\"");
        }
        // A colon does not make an IRI of a name such as "CSI:_Miami" or "GO:0008150".
        boolean whole = namespace.isEmpty() || id.matches("(?is)[a-z][a-z0-9+.-]*://.*|urn:.*");
        String iri = UNSAFE.matcher(whole ? id : namespace + id.replace("#", "%23"))
                .replaceAll(unsafe -> Iris.encode(unsafe.group()));
        if (!Iris.isValid(iri)) {
            throw unusable("has the id \"" + id + "\", from which no IRI can be made");
        }
        return iri;
    }

    VirgaException unusable(String fault) {
        return unavailable("gives a reply that " + fault + "; check its url and its kind");
    }

    private VirgaException unavailable(String fault) {
        return new VirgaException(
                ErrorCode.FUNCTION_UNAVAILABLE,
                "the function " + function + " cannot link: the service at " + address() + " " + fault);
    }

    static VirgaException cancelled(Exception cause) {
        Thread.currentThread().interrupt();
        return new VirgaException(ErrorCode.CANCELLED, null, "linking was cancelled", cause);
    }

    private static String reason(Throwable failure) {
        List<Throwable> causes =
                Stream.iterate(failure, Objects::nonNull, Throwable::getCause).toList();
        if (causes.stream().anyMatch(UnresolvedAddressException.class::isInstance)) {
            return "its host is unknown";
        }
        if (causes.stream().anyMatch(ConnectException.class::isInstance)) {
            return "the connection is refused";
        }
        return Objects.requireNonNullElse(causes.getLast().getMessage(), "the connection is lost");
    }

    /** A client has a thread and reads the trust store, which a query that the ledger answers need not wait for. */
    private synchronized HttpClient client() {
        if (client == null) {
            client = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .followRedirects(HttpClient.Redirect.NEVER)
                    .build();
        }
        return client;
    }

    @Override
    public synchronized void close() {
        if (client != null) {
            client.shutdown();
            client = null;
        }
    }
}
