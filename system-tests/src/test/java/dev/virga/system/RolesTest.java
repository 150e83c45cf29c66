package dev.virga.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Every operation of the contract, against every kind of caller, at the gateway and at each service. */
class RolesTest {
    private static final String PROJECT = "roles-here";
    private static final String OTHER = "roles-elsewhere";
    private static final List<String> ROLES = List.of("reader", "editor", "admin");

    /** Kept apart from the product's table on purpose. {@code ~} is a project's path, and {@code _} a parameter. */
    private static final String EXPECTED = """
            public: GET /sign-in.json
            anyone: GET /me, GET /projects
            any admin: GET /tokens, POST /tokens, DELETE /tokens/_, GET /users, GET /audit
            reader: GET ~, GET ~/published, GET ~/sparql, POST ~/sparql, POST ~/explain, GET ~/vocabulary
            reader: GET ~/functions, GET ~/functions/_, GET ~/functions/_/forward, POST ~/functions/_/forward
            reader: GET ~/functions/_/inverse, POST ~/functions/_/inverse
            reader: GET ~/jobs, GET ~/jobs/_, GET ~/jobs/_/events, GET ~/jobs/_/output, HEAD ~/jobs/_/output
            editor: PUT ~, PUT ~/published, GET ~/revisions, POST ~/revisions, GET ~/revisions/_
            editor: GET ~/secrets, PUT ~/secrets, PUT ~/secrets/_, DELETE ~/secrets/_
            editor: POST ~/draft/preview, POST ~/draft/sources/_/tables, POST ~/draft/sources/_/rows
            editor: POST ~/draft/sources/_/mapping, POST ~/draft/functions/_/forward
            editor: POST ~/draft/functions/_/inverse, POST ~/draft/functions/_/check
            editor: GET ~/functions/_/check, POST ~/functions/_/check
            editor: GET ~/functions/_/links, POST ~/functions/_/links, DELETE ~/functions/_/links
            editor: POST ~/jobs, DELETE ~/jobs/_, POST ~/jobs/_/cancel
            editor: GET ~/schedules, POST ~/schedules, GET ~/schedules/_, DELETE ~/schedules/_
            admin: DELETE ~, GET ~/access, PUT ~/access, PUT /users/_/roles/_, DELETE /users/_/roles/_
            """;

    private static final RunningPlatform platform = RunningPlatform.shared();
    private static final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Map<String, String> needs = new TreeMap<>();
    private static final Map<String, Operation> operations = new TreeMap<>();
    private static final Map<String, URI> doors = new LinkedHashMap<>();
    private static final List<Visitor> visitors = new ArrayList<>();

    private record Operation(String method, String path, Map<?, ?> contract) {}

    /** {@code grant} is a role's name in Keycloak, empty for no role, and null if the token must be refused. */
    private record Visitor(String name, String token, String grant) {
        String fate(String need) {
            if (grant == null) {
                return "401";
            }
            String role = grant.split(":", -1)[0];
            boolean allowed = switch (need) {
                case "anyone" -> true;
                case "any admin" -> role.equals("admin");
                default -> ROLES.indexOf(role) >= ROLES.indexOf(need) && !grant.endsWith(OTHER);
            };
            return allowed ? "allowed" : "403";
        }
    }

    @BeforeAll
    static void prepare() throws IOException {
        EXPECTED.lines()
                .map(line -> line.split(": ", 2))
                .forEach(line -> Stream.of(line[1].split(", ")).forEach(operation -> needs.put(operation, line[0])));
        Map<String, Map<String, Object>> paths =
                platform.anonymous().get("/q/openapi.json").path("paths");
        paths.forEach((path, item) -> item.forEach((key, value) -> {
            if (value instanceof Map<?, ?> contract) {
                String method = key.toUpperCase(Locale.ROOT);
                String brief = path.replaceAll("\\{\\w+}", "_")
                        .replace("/projects/_", "~")
                        .replace("/api/v1", "");
                operations.put(method + " " + brief, new Operation(method, path, contract));
            }
        }));
        doors.put("gateway", platform.address());
        for (String service :
                List.of("mapping-service", "query-service", "uri-function-service", "materializer-service")) {
            doors.put(service, platform.behindTheGateway(service).address());
        }
        for (String project : List.of(PROJECT, OTHER)) {
            platform.projects()
                    .contentType("text/plain")
                    .body("value")
                    .put("/{project}/secrets/NAME", project)
                    .then()
                    .statusCode(204);
        }
        inviteVisitors(RunningKeycloak.shared());
    }

    private static void inviteVisitors(RunningKeycloak keycloak) {
        for (String role : ROLES) {
            for (String grant : List.of(role, role + ":" + PROJECT, role + ":" + OTHER)) {
                visitors.add(
                        new Visitor("user " + grant, keycloak.userToken("roles-" + visitors.size(), grant), grant));
                visitors.add(new Visitor(
                        "API token " + grant, Tokens.make(platform, grant).secret(), grant));
            }
        }
        Tokens.Made revoked = Tokens.make(platform, "admin");
        Tokens.api(platform, platform.token())
                .delete("/tokens/{id}", revoked.id())
                .then()
                .statusCode(204);
        String roleless = keycloak.userToken("roles-none");
        String account = keycloak.serviceToken("roles-account", "admin");
        String signed = account.substring(0, account.lastIndexOf('.'));
        String none = Base64.getUrlEncoder().withoutPadding().encodeToString("{\"alg\":\"none\"}".getBytes(UTF_8));
        visitors.addAll(List.of(
                new Visitor("admin token", platform.token(), "admin"),
                new Visitor("service account", account, "admin"),
                new Visitor("user with no role", roleless, ""),
                new Visitor("no token", null, null),
                new Visitor("revoked", revoked.secret(), null),
                new Visitor("expired", keycloak.expiredToken("roles-expired", "admin"), null),
                new Visitor("wrong audience", keycloak.wrongAudienceToken("roles-audience", "admin"), null),
                new Visitor("unsigned", none + signed.substring(signed.indexOf('.')) + ".", null),
                new Visitor("wrongly signed", signed + roleless.substring(roleless.lastIndexOf('.')), null)));
    }

    @Test
    void everyOperationHasARuleAndEveryRuleAnOperation() {
        assertThat(operations.keySet()).containsExactlyElementsOf(needs.keySet());
    }

    @TestFactory
    Stream<DynamicTest> anOperationAdmitsExactlyThoseWithItsRole() {
        return operations.keySet().stream()
                .map(name -> dynamicTest(name, () -> check(operations.get(name), needs.get(name))));
    }

    private static void check(Operation operation, String need) {
        assertThat(need).as("the rule").isNotNull();
        if (need.equals("public")) {
            assertThat(send(platform.address(), operation, null).statusCode()).isEqualTo(200);
            return;
        }
        assertThat(operation.contract().get("x-role"))
                .isEqualTo(need.equals("anyone") ? null : need.replace("any ", ""));
        Map<?, ?> responses = (Map<?, ?>) operation.contract().get("responses");
        assertThat(responses.containsKey("401")).isTrue();
        assertThat(responses.containsKey("403")).isEqualTo(!need.equals("anyone"));

        List<String> wrong = new ArrayList<>();
        doors.forEach((door, address) -> {
            // Only mapping-service reads the parameter that names the project of a role.
            boolean narrows = door.equals("gateway") || door.equals("mapping-service");
            String needed = operation.path().contains("/roles/") && !narrows ? "any admin" : need;
            for (Visitor visitor : visitors) {
                HttpResponse<String> reply = send(address, operation, visitor.token());
                if (!fate(reply, door.equals("gateway")).equals(visitor.fate(needed))) {
                    wrong.add(visitor.name() + " at " + door + ": " + reply.statusCode() + " " + reply.body());
                }
            }
        });
        assertThat(wrong).as(operation.method() + " " + operation.path()).isEmpty();
    }

    /** A service that is asked directly may lack the route, but says so only to a caller whom the rule allows. */
    private static String fate(HttpResponse<String> reply, boolean mustHaveRoute) {
        if (reply.statusCode() == 401) {
            return reply.headers().firstValue("WWW-Authenticate").isPresent() ? "401" : "no challenge";
        }
        boolean unrouted = reply.statusCode() == 405 || reply.body().contains("\"not-found\"");
        if (reply.statusCode() >= 500 || (mustHaveRoute && unrouted)) {
            return "broken";
        }
        return reply.statusCode() == 403 ? "403" : "allowed";
    }

    /** With no body and an If-Match that never holds, a request that is allowed changes nothing. */
    private static HttpResponse<String> send(URI door, Operation operation, String token) {
        String path = operation
                .path()
                .replace("{project}", PROJECT)
                .replace("{role}", "reader?project=" + PROJECT)
                .replace("{id}", "00000000-0000-0000-0000-000000000000")
                .replaceAll("\\{\\w+}", "NAME");
        HttpRequest.Builder request = HttpRequest.newBuilder(door.resolve(path))
                .method(operation.method(), HttpRequest.BodyPublishers.noBody())
                .header("If-Match", "\"never\"");
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        // So many refused tokens may reach the limit on their rate.
        return await().pollInSameThread()
                .pollDelay(Duration.ZERO)
                .atMost(Duration.ofMinutes(1))
                .until(
                        () -> http.send(request.build(), HttpResponse.BodyHandlers.ofString()),
                        reply -> reply.statusCode() != 429);
    }
}
