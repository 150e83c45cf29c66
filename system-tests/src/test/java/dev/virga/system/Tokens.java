package dev.virga.system;

import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** API tokens for tests. A grant is written as in Keycloak, such as {@code admin} or {@code reader:shop}. */
final class Tokens {
    record Made(String id, String secret) {}

    private Tokens() {}

    static RequestSpecification api(RunningPlatform platform, String token) {
        return platform.anonymous()
                .basePath("/api/v1")
                .header("Authorization", "Bearer " + token)
                .contentType("application/json");
    }

    static Made make(RunningPlatform platform, String... grants) {
        return made(api(platform, platform.token())
                .body(Map.of("name", "a test", "grants", grants(grants)))
                .post("/tokens"));
    }

    static Made made(Response reply) {
        reply.then().log().ifValidationFails().statusCode(201).header("Cache-Control", "no-store");
        return new Made(reply.path("token.id"), reply.path("secret"));
    }

    static List<Map<String, String>> grants(String... grants) {
        return Stream.of(grants)
                .map(grant -> grant.split(":", 2))
                .map(parts ->
                        parts.length == 1 ? Map.of("role", parts[0]) : Map.of("role", parts[0], "project", parts[1]))
                .toList();
    }
}
