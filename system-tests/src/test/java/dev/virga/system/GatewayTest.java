package dev.virga.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.startsWith;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The platform's one door. */
class GatewayTest {
    private static final RunningPlatform platform = RunningPlatform.shared();

    @ParameterizedTest
    @CsvSource({
        "GET, /api/v1/projects",
        "DELETE, /api/v1/projects/example",
        "GET, /api/v1/projects/example/secrets",
        "GET, /api/v1/projects/example/sparql",
        "POST, /api/v1/projects/example/explain",
        "POST, /api/v1/projects/example/functions/mountain/forward",
        "GET, /api/v1/projects/example/functions/mountain/links",
        "POST, /api/v1/projects/example/jobs",
        "GET, /api/v2/unknown"
    })
    void everythingUnderApiNeedsTheToken(String method, String path) {
        for (Map<String, String> headers :
                List.<Map<String, String>>of(Map.of(), Map.of("Authorization", "Bearer wrong"))) {
            platform.anonymous()
                    .headers(headers)
                    .request(method, path)
                    .then()
                    .statusCode(401)
                    .header("WWW-Authenticate", startsWith("Bearer"))
                    .contentType("application/problem+json")
                    .body("code", equalTo("unauthorized"));
        }
    }

    @Test
    void theTokenFromTheEnvironmentListsTheExample() {
        platform.projects().get().then().statusCode(200).body("name", hasItem("example"));
    }

    @Test
    void readinessIsPublic() {
        platform.anonymous().get("/q/health/ready").then().statusCode(200).body("status", equalTo("UP"));
    }

    @Test
    void oneContractHasThePublicRoutesOfAllServices() {
        Map<String, Object> paths = platform.anonymous()
                .accept("application/json")
                .get("/q/openapi")
                .path("paths");

        assertThat(paths.keySet())
                .allMatch(path -> path.startsWith("/api/") || path.equals("/sign-in.json"))
                .map(path -> path.replace("/api/v1/projects", "").replaceAll("\\{\\w+}", "_"))
                .contains("", "/_", "/_/revisions", "/_/published", "/_/secrets", "/_/sparql", "/_/explain")
                .contains(
                        "/_/functions",
                        "/_/functions/_/forward",
                        "/_/functions/_/inverse",
                        "/_/functions/_/check",
                        "/_/functions/_/links")
                .contains("/_/jobs", "/_/jobs/_", "/_/jobs/_/output", "/_/jobs/_/events", "/_/schedules");
    }

    @Test
    void everyReferenceInTheContractResolves() {
        var contract = platform.anonymous().accept("application/json").get("/q/openapi");

        assertThat(Pattern.compile("\"#/(components/[^\"]+)\"")
                        .matcher(contract.asString())
                        .results()
                        .map(reference -> "'" + reference.group(1).replace("/", "'.'") + "'")
                        .distinct())
                .isNotEmpty()
                .allMatch(path -> contract.path(path) != null);
    }

    @Test
    void swaggerUiShowsThatContract() {
        platform.anonymous().get("/q/swagger-ui").then().statusCode(200).body(containsString("/q/openapi"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /                                        | GET, HEAD
            /api/v1/projects                         | GET
            /api/v1/projects/example                 | DELETE, GET, PUT
            /api/v1/projects/example/revisions       | GET, POST
            /api/v1/projects/example/published       | GET, PUT
            /api/v1/projects/example/secrets/        | GET, PUT
            /api/v1/projects/example/secrets/NAME    | DELETE, PUT
            /api/v1/projects/example/sparql          | GET, POST
            /api/v1/projects/example/functions       | GET
            /api/v1/projects/a/functions/f/forward   | GET, POST
            """)
    void aWrongMethodIsToldTheRightOnes(String path, String allowed) {
        RunningPlatform.problem(platform.projects().basePath("").patch(path), 405, "method-not-allowed")
                .header("Allow", allowed);
    }

    @Test
    void readingASecretIsAWrongMethod() {
        RunningPlatform.problem(platform.projects().get("/example/secrets/NAME"), 405, "method-not-allowed")
                .header("Allow", "DELETE, PUT");
    }

    @Test
    void anUnknownRouteIsAProblem() {
        platform.projects()
                .get("/example/unknown")
                .then()
                .statusCode(404)
                .contentType("application/problem+json")
                .body("status", equalTo(404));
    }
}
