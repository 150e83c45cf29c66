package dev.virga.cli.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The routes of a platform that publishing needs. */
public final class ApiClient {
    private static final Gson JSON = new Gson();
    private static final int MOST_ATTEMPTS = 10;

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private final URI platform;
    private final String token;

    public ApiClient(URI platform, String token) {
        this.platform = platform;
        this.token = token;
    }

    /** A revision that now serves, and what its validation had to say. */
    public record Publication(String revision, List<String> warnings) {}

    /** The publication that a platform has. */
    public record Standing(
            String revision,
            String publishedAt,
            @Nullable Actor publishedBy,
            @Nullable String tag) {
        public String describe() {
            return "revision %s, published%s at %s"
                    .formatted(revision, publishedBy == null ? "" : " by " + publishedBy.name(), publishedAt);
        }
    }

    public record Actor(String id, String name) {}

    /** Decides whether a publication may take the place of the one that stands, and fails if not. */
    public interface Consent {
        void require(Optional<Standing> standing) throws IOException, InterruptedException;
    }

    private record Stored(@Nullable String id) {}

    private record Published(@Nullable List<String> warnings) {}

    private record Problem(@Nullable String code, @Nullable String detail) {
        @Nullable
        String advice() {
            return "invalid-name".equals(code)
                    ? detail + ". Set 'name' in virga.yaml: without it, the folder's name is used"
                    : detail;
        }
    }

    /** Gives the token back if a header can carry it. */
    public static String checkToken(String token, String place) throws IOException {
        if (!token.matches("\\p{Graph}+")) {
            throw new IOException("the token in " + place + " must be printable ASCII, without spaces");
        }
        return token;
    }

    public static URI sparqlEndpoint(URI platform, String project) {
        return route(platform, project, "sparql");
    }

    /**
     * The revision and its secrets take effect together, and only if they are valid. If someone else publishes in the
     * meantime, it takes a new consent.
     */
    public Publication publish(Bundle bundle, Map<String, String> secrets, Consent consent)
            throws IOException, InterruptedException {
        Optional<Standing> standing = standing(bundle.name());
        consent.require(standing);
        HttpResponse<String> stored = send(request(bundle.name(), "revisions")
                .header("Content-Type", "application/zip")
                .POST(BodyPublishers.ofByteArray(bundle.zip())));
        String id = Optional.ofNullable(read(stored, Stored.class).id()).orElseThrow(() -> unexpected(stored));
        for (int attempt = 1; ; attempt++) {
            HttpRequest.Builder request = put(bundle.name(), "published", Map.of("revision", id, "secrets", secrets));
            standing.map(Standing::tag)
                    .ifPresentOrElse(
                            tag -> request.header("If-Match", tag), () -> request.header("If-None-Match", "*"));
            HttpResponse<String> published = send(request);
            if (published.statusCode() != 412) {
                return new Publication(
                        id,
                        Objects.requireNonNullElse(
                                read(published, Published.class).warnings(), List.of()));
            }
            if (attempt == MOST_ATTEMPTS) {
                throw new IOException(
                        "others keep changing " + bundle.name() + ", so nothing was published. Push again later");
            }
            standing = standing(bundle.name());
            consent.require(standing);
        }
    }

    public boolean isAnothers(Standing standing) throws IOException, InterruptedException {
        Actor author = standing.publishedBy();
        return author != null
                && !author.id()
                        .equals(read(send(request(api(platform, "me"))), Actor.class)
                                .id());
    }

    private Optional<Standing> standing(String project) throws IOException, InterruptedException {
        HttpResponse<String> reply = send(request(project, "published"));
        if (reply.statusCode() == 404) {
            return Optional.empty();
        }
        Standing found = read(reply, Standing.class);
        String tag = reply.headers().firstValue("ETag").orElseThrow(() -> unexpected(reply));
        return Optional.of(new Standing(found.revision(), found.publishedAt(), found.publishedBy(), tag));
    }

    /** None if there is no such project. */
    public List<String> secretNames(String project) throws IOException, InterruptedException {
        HttpResponse<String> reply = send(request(project, "secrets"));
        return reply.statusCode() == 404 ? List.of() : List.of(read(reply, String[].class));
    }

    public void putSecrets(String project, Map<String, String> secrets) throws IOException, InterruptedException {
        check(send(put(project, "secrets", secrets)));
    }

    private HttpRequest.Builder put(String project, String resource, Map<String, ?> body) {
        return request(project, resource)
                .header("Content-Type", "application/json")
                .PUT(BodyPublishers.ofString(JSON.toJson(body)));
    }

    private HttpRequest.Builder request(String project, String resource) {
        return request(route(platform, project, resource));
    }

    private HttpRequest.Builder request(URI route) {
        return HttpRequest.newBuilder(route)
                .header("Authorization", "Bearer " + token)
                .timeout(Duration.ofMinutes(10));
    }

    private static URI route(URI platform, String project, String resource) {
        String segment = URLEncoder.encode(project, UTF_8).replace("+", "%20");
        return api(platform, "projects/" + segment + "/" + resource);
    }

    private static URI api(URI platform, String path) {
        return URI.create(platform.toString().replaceFirst("/+$", "") + "/api/v1/" + path);
    }

    private HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        try {
            return http.send(request.build(), BodyHandlers.ofString());
        } catch (ConnectException e) {
            throw new IOException("cannot reach " + platform + ". Start it with 'virga up', or choose a --url", e);
        } catch (IOException e) {
            throw new IOException("no reply from " + platform + ": " + e.getMessage(), e);
        }
    }

    private <T> T read(HttpResponse<String> reply, Class<T> type) throws IOException {
        check(reply);
        return parse(reply, type).orElseThrow(() -> unexpected(reply));
    }

    private void check(HttpResponse<String> reply) throws IOException {
        if (reply.statusCode() == 401) {
            throw new IOException(platform + " refused the token"
                    + parse(reply, Problem.class)
                            .map(Problem::detail)
                            .map(why -> " (" + why + ")")
                            .orElse("") + ". Set VIRGA_TOKEN to its admin token, or to an editor's token");
        }
        if (reply.statusCode() / 100 != 2) {
            throw parse(reply, Problem.class)
                    .map(Problem::advice)
                    .map(IOException::new)
                    .orElseGet(() -> unexpected(reply));
        }
    }

    private static <T> Optional<T> parse(HttpResponse<String> reply, Class<T> type) {
        try {
            return Optional.ofNullable(JSON.fromJson(reply.body(), type));
        } catch (JsonParseException notOurs) {
            return Optional.empty();
        }
    }

    private IOException unexpected(HttpResponse<String> reply) {
        return new IOException(platform + " did not answer as Virga does (HTTP " + reply.statusCode() + ")");
    }
}
