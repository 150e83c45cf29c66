package dev.virga.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;

/** A request under way, whose reply is read only when the test says so. */
record Transfer(CompletableFuture<HttpResponse<InputStream>> reply) {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** The only ways in which a request may end during a fault. */
    enum Ending {
        RIGHT,
        UNAVAILABLE,
        BROKEN
    }

    static Transfer query(RunningPlatform platform, String project, String sparql) {
        return send(request(platform, project + "/sparql?query=" + URLEncoder.encode(sparql, UTF_8))
                .header("Accept", "text/csv"));
    }

    static Transfer put(RunningPlatform platform, String path, String json) {
        return send(request(platform, path)
                .header("Content-Type", "application/json")
                .PUT(HttpRequest.BodyPublishers.ofString(json)));
    }

    /** Waits until a good reply has begun. */
    Transfer begun() {
        assertThat(reply.join().statusCode()).isEqualTo(200);
        return this;
    }

    /** Reads the reply to its end. One that looks complete must be a 503 problem, or have lines that pass the check. */
    Ending finish(Consumer<List<String>> check) {
        try (var body = new BufferedReader(new InputStreamReader(reply.join().body(), UTF_8))) {
            List<String> lines = body.lines().toList();
            if (reply.join().statusCode() == 200) {
                check.accept(lines);
                return Ending.RIGHT;
            }
            assertThat(reply.join().statusCode()).as("%s", lines).isEqualTo(503);
            assertThat(reply.join().headers().firstValue("Content-Type")).contains("application/problem+json");
            assertThat(String.join("", lines)).containsPattern("\"code\":\"(service|source|function)-unavailable\"");
            return Ending.UNAVAILABLE;
        } catch (IOException | UncheckedIOException | CompletionException visible) {
            return Ending.BROKEN;
        }
    }

    private static HttpRequest.Builder request(RunningPlatform platform, String path) {
        return HttpRequest.newBuilder(platform.address().resolve("/api/v1/projects/" + path))
                .header("Authorization", "Bearer " + platform.token());
    }

    private static Transfer send(HttpRequest.Builder request) {
        return new Transfer(CLIENT.sendAsync(request.build(), BodyHandlers.ofInputStream()));
    }
}
