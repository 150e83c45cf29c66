package dev.virga.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The jobs of one project, as a server shows them. */
record Jobs(RunningPlatform server, String project) {
    RequestSpecification request() {
        return server.projects().basePath("/api/v1/projects/" + project).contentType("application/json");
    }

    String submit() {
        return submit(Map.of("format", "nquads"));
    }

    String submit(Map<String, ?> body) {
        return request()
                .body(body)
                .post("/jobs")
                .then()
                .log()
                .ifValidationFails()
                .statusCode(202)
                .extract()
                .path("id");
    }

    Response get(String id) {
        return request().get("/jobs/{id}", id);
    }

    JsonPath list(String route) {
        return request().get(route).then().statusCode(200).extract().jsonPath();
    }

    /** Waits for the job to end, which it must in this state. */
    JsonPath ended(String id, String state) {
        Command.waitUntil(
                "the job ends", () -> get(id).then().statusCode(200).extract().path("finishedAt") != null);
        Response job = get(id);
        assertThat(job.<String>path("state")).as(job.asString()).isEqualTo(state);
        assertThat(job.asString()).doesNotContain(Shop.PASSWORD);
        return job.jsonPath();
    }

    Response output(String id) {
        return request().get("/jobs/{id}/output", id);
    }

    List<String> lines(String id) {
        ended(id, "succeeded");
        return new String(output(id).asByteArray(), UTF_8).lines().toList();
    }

    /** Holds that the job fails for this reason, and leaves nothing behind. */
    String failure(String id, String code) throws IOException {
        JsonPath job = ended(id, "failed");
        assertThat(job.getString("error.code")).isEqualTo(code);
        RunningPlatform.problem(output(id), 409, "no-output");
        assertThat(files(id)).isEmpty();
        return job.getString("error.detail");
    }

    void awaitCheckpoint(String id) {
        Command.waitUntil("a checkpoint", () -> get(id).<Integer>path("progress.partitions") > 0);
    }

    /** Holds that a second attempt has kept some of the first one's work, and completed the graph. */
    void assertTakenOver(String id, List<String> graph) throws NoSuchAlgorithmException {
        JsonPath job = ended(id, "succeeded");
        assertThat(job.getInt("attempts")).isEqualTo(2);
        assertThat(job.getInt("keptPartitions")).isPositive();
        assertThat(job.getInt("report.quads")).isEqualTo(graph.size());
        assertThat(lines(id).stream().sorted().toList())
                .isEqualTo(graph.stream().sorted().toList());
        assertThat(job.getString("output.sha256")).isEqualTo(sha256(output(id).asByteArray()));
        Command.waitUntil("the first attempt's file is gone", () -> files(id).size() == 1);
    }

    List<Path> files(String id) throws IOException {
        try (Stream<Path> files = Files.list(server.data().resolve("jobs"))) {
            return files.filter(file -> file.getFileName().toString().startsWith(id))
                    .toList();
        }
    }

    static String sha256(byte[] bytes) throws NoSuchAlgorithmException {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    }
}
