package dev.virga.system;

import static dev.virga.system.RunningPlatform.LISTED_ORIGIN;
import static dev.virga.system.RunningPlatform.problem;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.nullValue;

import io.restassured.response.Response;
import org.junit.jupiter.api.Test;

class CorsTest {
    private static final String ALLOWED = "Access-Control-Allow-Origin";

    private final RunningPlatform platform = RunningPlatform.shared();

    @Test
    void aListedOriginNeedsNoTokenForItsPreflight() {
        preflight(LISTED_ORIGIN)
                .then()
                .statusCode(204)
                .header(ALLOWED, LISTED_ORIGIN)
                .header("Access-Control-Allow-Methods", containsString("PUT"))
                .header("Access-Control-Allow-Headers", "authorization,if-match")
                .header("Access-Control-Allow-Credentials", nullValue());
    }

    @Test
    void aListedOriginCanReadRepliesAndProblems() {
        platform.projects()
                .header("Origin", LISTED_ORIGIN)
                .get("/example")
                .then()
                .statusCode(200)
                .header(ALLOWED, LISTED_ORIGIN)
                .header("Access-Control-Expose-Headers", containsString("ETag"))
                .header("Vary", containsString("Origin"));
        problem(platform.anonymous().header("Origin", LISTED_ORIGIN).get("/api/v1/audit"), 401, "unauthorized")
                .header(ALLOWED, LISTED_ORIGIN);
    }

    @Test
    void anyOtherOriginIsAllowedNothing() {
        problem(preflight("https://other.test"), 403, "forbidden").header(ALLOWED, nullValue());
        platform.projects()
                .header("Origin", "https://other.test")
                .get("/example")
                .then()
                .header(ALLOWED, nullValue());
    }

    @Test
    void anAnswerIsNeitherStoredNorSniffed() {
        platform.query("example", "ASK {}", "text/csv")
                .then()
                .statusCode(200)
                .header("Cache-Control", "no-store")
                .header("X-Content-Type-Options", "nosniff");
    }

    private Response preflight(String origin) {
        return platform.anonymous()
                .header("Origin", origin)
                .header("Access-Control-Request-Method", "PUT")
                .header("Access-Control-Request-Headers", "authorization,if-match")
                .options("/api/v1/projects/example/published");
    }
}
