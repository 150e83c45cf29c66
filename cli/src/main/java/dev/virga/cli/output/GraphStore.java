package dev.virga.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.Format;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;

/** A triple store's endpoint for the SPARQL 1.1 Graph Store Protocol. No message shows its credentials. */
public final class GraphStore {
    static final String DEFAULT_GRAPH = "";

    /** An empty document. Some stores refuse a request with no body. */
    static final BodyPublisher NOTHING = BodyPublishers.ofString("\n");

    private static final int LONGEST_MESSAGE = 500;

    private final String address;
    private final Optional<String> query;
    private final Optional<String> authorization;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(20))
            .build();

    /** Throws IllegalArgumentException, with the reason, if these name no store. */
    public GraphStore(String url, Map<String, String> environment) {
        URI uri = parse(url);
        address = uri.getScheme() + "://" + uri.getRawAuthority().replaceFirst(".*@", "") + uri.getRawPath();
        query = Optional.ofNullable(uri.getRawQuery());
        if (query.filter(own -> own.matches("(.*&)?(graph|default)([=&].*)?")).isPresent()) {
            throw new IllegalArgumentException("the URL of --store must not name a graph: use --graph");
        }
        authorization = Optional.ofNullable(uri.getUserInfo())
                .or(() -> variable(environment, "USER")
                        .map(user ->
                                user + ":" + variable(environment, "PASSWORD").orElse("")))
                .map(login -> login.contains(":")
                        ? login
                        : login + ":" + variable(environment, "PASSWORD").orElse(""))
                .map(login -> "Basic " + Base64.getEncoder().encodeToString(login.getBytes(UTF_8)))
                .or(() -> variable(environment, "TOKEN").map(token -> "Bearer " + token.strip()));
        if (authorization
                .filter(header -> !StringUtils.isAsciiPrintable(header))
                .isPresent()) {
            throw new IllegalArgumentException("VIRGA_STORE_TOKEN has a character that no token can have");
        }
    }

    private static Optional<String> variable(Map<String, String> environment, String name) {
        return Optional.ofNullable(environment.get("VIRGA_STORE_" + name)).filter(value -> !value.isEmpty());
    }

    private static URI parse(String url) {
        String problem = "--store needs an HTTP URL, such as http://localhost:3030/ds/data,"
                + " in which a password's special characters are percent-encoded";
        try {
            URI uri = new URI(url);
            if (uri.getHost() == null || uri.getPort() > 0xFFFF || !url.matches("(?i)https?://.*")) {
                throw new IllegalArgumentException(problem);
            }
            return uri;
        } catch (URISyntaxException quotesTheUrl) {
            throw new IllegalArgumentException(problem);
        }
    }

    /** Its URL, with no credentials and no query. */
    public String address() {
        return address;
    }

    /** Adds N-Triples to a graph, or replaces it with them. */
    void send(String graph, BodyPublisher triples, boolean replace) throws IOException {
        boolean named = !graph.equals(DEFAULT_GRAPH);
        request(
                replace ? "PUT" : "POST",
                query.map(own -> "?" + own + "&").orElse("?")
                        + (named ? "graph=" + URLEncoder.encode(graph, UTF_8) : "default"),
                Format.NTRIPLES,
                triples,
                named ? "the graph <" + graph + ">" : "the default graph");
    }

    /** Adds N-Quads to the dataset. The standard leaves that out, but it is the one way to share a blank node. */
    void sendQuads(BodyPublisher quads) throws IOException {
        request(
                "POST",
                query.map(own -> "?" + own).orElse(""),
                Format.NQUADS,
                quads,
                "N-Quads, which it must take since several graphs have blank nodes");
    }

    private void request(String method, String parameters, Format format, BodyPublisher body, String what)
            throws IOException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address + parameters))
                .method(method, body)
                .header("Content-Type", format.mediaType())
                .header("Accept", "text/plain, */*;q=0.5");
        authorization.ifPresent(header -> request.header("Authorization", header));
        HttpResponse<InputStream> response = exchange(request.build());
        try (InputStream answer = response.body()) {
            if (response.statusCode() / 100 != 2) {
                throw new IOException("the store " + address + " refused " + what + " with status "
                        + response.statusCode() + message(answer) + remedy(response.statusCode()));
            }
        }
    }

    private HttpResponse<InputStream> exchange(HttpRequest request) throws IOException {
        try {
            return client.send(request, BodyHandlers.ofInputStream());
        } catch (ConnectException e) {
            throw new IOException("cannot connect to the store " + address + ". Is it running?", e);
        } catch (IOException e) {
            throw new IOException("the store " + address + " gave no answer: " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the load was interrupted");
        }
    }

    /** On one line, and without the markup of an error page. */
    private static String message(InputStream answer) throws IOException {
        String text = new String(answer.readNBytes(16 * LONGEST_MESSAGE), UTF_8);
        String plain = text.matches("(?is)\\s*<(!doctype )?html.*") ? text.replaceAll("<[^>]*>", " ") : text;
        String line = plain.replaceAll("[\\s\\p{Cc}]+", " ").strip();
        return line.isEmpty() ? "" : ": " + StringUtils.abbreviate(line, LONGEST_MESSAGE);
    }

    private static String remedy(int status) {
        return switch (status) {
            case 401, 403 -> ". Check VIRGA_STORE_USER and VIRGA_STORE_PASSWORD, or VIRGA_STORE_TOKEN";
            case 301, 302, 303, 307, 308 -> ". Virga follows no redirect: give the final URL";
            case 404, 405 -> ". Is this its writable Graph Store endpoint, such as Fuseki's /ds/data?";
            default -> "";
        };
    }

    void close() {
        client.shutdownNow();
    }
}
