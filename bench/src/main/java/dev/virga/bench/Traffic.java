package dev.virga.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.bench.Edition.Kind;
import dev.virga.bench.Edition.Question;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;

/** The requests of the load run, and what became of them. Many threads may ask, and one may publish. */
final class Traffic implements AutoCloseable {
    private static final int FAULTS_SHOWN = 20;

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final String project;
    private final String token;
    private final String databaseUrl;
    private final Map<String, Long> outcomes = new ConcurrentSkipListMap<>();
    private final AtomicLong faults = new AtomicLong();
    private final Map<Edition, String> revisions = new HashMap<>();

    /** Each publication that has been asked for, and the index of the last that was acknowledged. */
    private final List<Edition> history = new CopyOnWriteArrayList<>();

    private volatile int acknowledged;

    Traffic(String address, String token, String databaseUrl) {
        this.project = URI.create(address).resolve("/api/v1/projects/load").toString();
        this.token = token;
        this.databaseUrl = databaseUrl;
    }

    /** Every third is a roll-back to the edition before the last. */
    void publish() throws InterruptedException {
        int index = history.size();
        Edition edition = index % 3 == 2 ? history.get(index - 2) : new Edition(index);
        String revision = revisions.get(edition);
        String what = revision == null ? "publish" : "roll back";
        history.add(edition);
        try {
            HttpResponse<InputStream> reply = revision == null
                    ? send("PUT", "", "application/zip", edition.zip(databaseUrl))
                    : send(
                            "PUT",
                            "/published",
                            "application/json",
                            ("{\"revision\": \"" + revision + "\"}").getBytes(UTF_8));
            try (InputStream body = reply.body()) {
                if (succeeded(what, reply)) {
                    String json = new String(body.readAllBytes(), UTF_8);
                    revisions.put(edition, json.replaceFirst("(?s).*?\"revision\":\\s*\"([^\"]+)\".*", "$1"));
                    acknowledged = index;
                    count(what, "done");
                }
            }
        } catch (IOException e) {
            fault(what, "broken", e);
        }
    }

    void ask(Random random) throws InterruptedException {
        int draw = random.nextInt(100);
        Kind kind = draw < 60 ? Kind.SMALL : draw < 75 ? Kind.FUNCTION : draw < 90 ? Kind.FILE_JOIN : Kind.LARGE;
        ask(kind.about(1 + random.nextInt(Edition.ITEMS)), draw >= 95);
    }

    private void ask(Question question, boolean leave) throws InterruptedException {
        String what = question.kind().toString();
        int earliest = acknowledged;
        try {
            HttpResponse<InputStream> reply = send(
                    "POST",
                    "/sparql",
                    "application/sparql-query",
                    question.sparql().getBytes(UTF_8));
            try (BufferedReader body = new BufferedReader(new InputStreamReader(reply.body(), UTF_8))) {
                if (!succeeded(what, reply)) {
                    return;
                }
                if (leave) {
                    count(what, "left early");
                    return;
                }
                // The reply has begun, so its revision has been chosen.
                List<Edition> asked = List.copyOf(history);
                List<Edition> possible = asked.subList(earliest, asked.size());
                Optional<Edition> seen = question.answeredBy(body.lines().iterator());
                if (seen.filter(possible::contains).isPresent()) {
                    count(what, "right");
                } else {
                    fault(what, "wrong", question + " gave " + seen + ", not one of " + possible);
                }
            }
        } catch (IOException | UncheckedIOException e) {
            fault(what, "broken", e);
        }
    }

    /** Prints the outcomes, and says whether all were good. */
    boolean report() {
        System.out.println("\n| Request | Outcome | Count |\n| --- | --- | ---: |");
        outcomes.forEach((outcome, count) -> System.out.printf("| %s | %,d |%n", outcome, count));
        return faults.get() == 0 && outcomes.keySet().stream().anyMatch(outcome -> outcome.endsWith("right"));
    }

    private HttpResponse<InputStream> send(String method, String path, String type, byte[] body)
            throws IOException, InterruptedException {
        return client.send(
                HttpRequest.newBuilder(URI.create(project + path))
                        .headers("Authorization", "Bearer " + token, "Content-Type", type)
                        .header("Accept", "text/csv, application/json;q=0.5")
                        .timeout(Duration.ofMinutes(2))
                        .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                        .build(),
                HttpResponse.BodyHandlers.ofInputStream());
    }

    /** A refusal for overload is no fault, and its advice is taken. Any other 503 is an outage. */
    private boolean succeeded(String what, HttpResponse<InputStream> reply) throws IOException, InterruptedException {
        if (reply.statusCode() / 100 == 2) {
            return true;
        }
        String problem = new String(reply.body().readAllBytes(), UTF_8);
        Optional<String> wait = reply.headers().firstValue("Retry-After");
        if (wait.isPresent() && problem.matches("(?s).*\"(overloaded|source-busy|memory-busy|too-many-requests)\".*")) {
            count(what, reply.statusCode() + ", deliberate");
            Thread.sleep(Duration.ofSeconds(Long.parseLong(wait.get())));
        } else {
            fault(what, Integer.toString(reply.statusCode()), problem);
        }
        return false;
    }

    private void count(String what, String outcome) {
        outcomes.merge(what + " | " + outcome, 1L, Long::sum);
    }

    private void fault(String what, String outcome, Object cause) {
        count(what, outcome);
        if (faults.incrementAndGet() <= FAULTS_SHOWN) {
            System.err.println(what + ", " + outcome + ": " + cause);
        }
    }

    @Override
    public void close() {
        client.shutdownNow();
    }
}
