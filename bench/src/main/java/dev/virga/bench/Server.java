package dev.virga.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.testkit.TestDatabase;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A running {@code virga serve} with a client for it, or a {@code virga up}. */
final class Server implements AutoCloseable {
    private static final String READY = "Virga is ready at ";

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Process process;
    private final URI endpoint;

    private Server(Process process, URI endpoint) {
        this.process = process;
        this.endpoint = endpoint;
    }

    static Server start(Path home, Path mapping, TestDatabase database, Map<String, String> environment)
            throws IOException {
        return start(home, List.of("-m", mapping.toString(), "--db", database.url()), environment);
    }

    static Server start(Path home, List<String> inputs, Map<String, String> environment) throws IOException {
        return launch(home, Stream.concat(Stream.of("serve"), inputs.stream()).toList(), environment);
    }

    static Server launch(Path home, List<String> words, Map<String, String> environment) throws IOException {
        ProcessBuilder command =
                new ProcessBuilder(home.resolve("virga").toString()).redirectError(ProcessBuilder.Redirect.INHERIT);
        command.command().addAll(words);
        command.command().addAll(List.of("--port", "0"));
        command.environment().putAll(environment);
        Process process = command.start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
        Optional<String> ready = process.inputReader(UTF_8)
                .lines()
                .filter(line -> line.startsWith(READY))
                .findFirst();
        return new Server(
                process,
                URI.create(ready.orElseThrow(
                                () -> new IOException("virga " + words.getFirst() + " ended before it was ready"))
                        .substring(READY.length())));
    }

    URI address() {
        return endpoint;
    }

    Process process() {
        return process;
    }

    /** The answer in SPARQL's JSON, as it arrives. Reading it fails if the server breaks off. */
    InputStream ask(String sparql) throws IOException, InterruptedException {
        HttpResponse<InputStream> response = client.send(
                HttpRequest.newBuilder(endpoint)
                        .header("Content-Type", "application/sparql-query")
                        .header("Accept", "application/sparql-results+json")
                        .POST(HttpRequest.BodyPublishers.ofString(sparql))
                        .build(),
                HttpResponse.BodyHandlers.ofInputStream());
        if (response.statusCode() != 200) {
            try (InputStream problem = response.body()) {
                throw new IOException(
                        "HTTP " + response.statusCode() + ": " + new String(problem.readAllBytes(), UTF_8));
            }
        }
        return response.body();
    }

    /** In milliseconds, from sending the request to reading the last byte. */
    double time(String sparql) throws IOException, InterruptedException {
        Stopwatch watch = Stopwatch.start();
        try (InputStream reply = ask(sparql)) {
            reply.transferTo(OutputStream.nullOutputStream());
        }
        return watch.millis();
    }

    @Override
    public void close() {
        client.shutdownNow();
        process.destroy();
        process.onExit().join();
    }
}
