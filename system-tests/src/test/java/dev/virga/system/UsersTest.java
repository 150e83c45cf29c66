package dev.virga.system;

import static dev.virga.system.RunningPlatform.problem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.nullValue;

import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class UsersTest {
    private static final String ROLE = "/users/{id}/roles/{role}";

    private final RunningKeycloak keycloak = RunningKeycloak.shared();
    private final RunningPlatform platform = RunningPlatform.shared();

    @Test
    void usersAreSearchedAndPagedWithTheirGrants() {
        String first = keycloak.addUser("a-paged-1", "editor", "reader:paged");
        keycloak.addUser("a-paged-2");
        keycloak.addUser("a-paged-3");

        admin().get("/users?search=PAGED&limit=2")
                .then()
                .body("users.name", contains("a-paged-1", "a-paged-2"), "next", equalTo(2))
                .body("users[0].id", equalTo(first), "users[0].email", equalTo("a-paged-1@example.org"))
                .body("users[0].grants.role", contains("editor", "reader"))
                .body("users[0].grants.project", contains(null, "paged"));
        admin().get("/users?search=paged&limit=2&offset=2")
                .then()
                .body("users.name", contains("a-paged-3"), "next", nullValue());
        for (String bad : List.of("limit=0", "limit=101", "limit=many", "offset=-1")) {
            problem(admin().get("/users?" + bad), 400, "bad-request");
        }
    }

    @Test
    void aProgramIsGrantedARoleAndNeedsNoOtherSetup() throws IOException {
        platform.publish("for-programs", Shop.ITEMS);
        keycloak.create(
                "/clients", Map.of("clientId", "nightly", "secret", "its-secret", "serviceAccountsEnabled", true));
        String id = admin().get("/users?search=service-account-nightly").path("users[0].id");
        admin().get("/users?limit=100").then().body("users.id", hasItem(id));

        admin().put(ROLE + "?project=for-programs", id, "reader").then().statusCode(204);

        String token = RunningKeycloak.clientToken(RunningKeycloak.ISSUER, "nightly", "its-secret");
        assertThat(ask(token, "for-programs").statusCode()).isEqualTo(200);
    }

    @Test
    void grantingAndRevokingMayBeRepeatedAndShowInTheNextToken() throws IOException {
        platform.publish("granted", Shop.ITEMS);
        String id = keycloak.addUser("grantee");

        admin().put(ROLE + "?project=granted", id, "reader").then().statusCode(204);
        admin().put(ROLE + "?project=granted", id, "reader").then().statusCode(204);
        assertThat(ask(keycloak.signIn("grantee"), "granted").statusCode()).isEqualTo(200);

        admin().delete(ROLE + "?project=granted", id, "reader").then().statusCode(204);
        admin().delete(ROLE + "?project=granted", id, "editor").then().statusCode(204);
        problem(ask(keycloak.signIn("grantee"), "granted"), 403, "forbidden");
        assertThat(admin().get("/audit?project=granted").asString()).contains("grantee", id);
    }

    @Test
    void aProjectsAdminGrantsAndSeesOnlyThatProject() {
        String owner = keycloak.userToken("owner-of-one", "admin:one", "editor:other");
        String id = keycloak.addUser("colleague", "reader:other", "editor");

        as(owner).put(ROLE + "?project=one", id, "admin").then().statusCode(204);
        problem(as(owner).put(ROLE + "?project=other", id, "reader"), 403, "forbidden");
        problem(as(owner).put(ROLE, id, "reader"), 403, "forbidden");
        problem(as(owner).delete(ROLE + "?project=other", id, "reader"), 403, "forbidden");
        problem(as(owner).delete(ROLE, id, "editor"), 403, "forbidden");
        as(owner).get("/users?search=colleague").then().body("users[0].grants.project", contains("one"));
    }

    @Test
    void aSlipOfThePenGrantsNothing() {
        String id = keycloak.addUser("misspelt");

        problem(admin().put(ROLE + "?projet=one", id, "admin"), 400, "bad-request");
        problem(admin().put(ROLE + "?project=", id, "admin"), 400, "invalid-name");
        problem(admin().put(ROLE + "?project=a&project=b", id, "admin"), 400, "bad-request");
        problem(admin().put(ROLE, id, "owner"), 400, "bad-request");
        problem(admin().put(ROLE, "nobody", "admin"), 404, "user-not-found");
        problem(admin().put(ROLE, "count", "admin"), 404, "user-not-found");
        problem(admin().put(ROLE, "profile", "admin"), 404, "user-not-found");
        admin().get("/users?search=misspelt").then().body("users[0].grants", empty());
    }

    @Test
    void aGroupsRoleIsListedAndNotSaidToBeRevoked() {
        String id = keycloak.addUser("in-a-group");
        String group = keycloak.create("/groups", Map.of("name", "readers"));
        String client = keycloak.apiClient();
        String role = keycloak.admin().get("/clients/{id}/roles/reader", client).asString();
        keycloak.admin().body("[" + role + "]").post("/groups/{id}/role-mappings/clients/{client}", group, client);
        keycloak.admin().put("/users/{id}/groups/{group}", id, group);

        admin().get("/users?search=in-a-group")
                .then()
                .body("users[0].grants", empty(), "users[0].inheritedGrants.role", contains("reader"));
        problem(admin().delete(ROLE, id, "reader"), 409, "conflict");
    }

    @Test
    void aDeletedProjectsRolesDoNotPassToANewOneOfItsName() throws IOException {
        platform.publish("reborn", Shop.ITEMS);
        String id = keycloak.addUser("former-owner", "admin:reborn");
        String old = keycloak.signIn("former-owner");
        assertThat(ask(old, "reborn").statusCode()).isEqualTo(200);

        platform.projects().delete("/reborn").then().statusCode(204);
        platform.publish("reborn", Shop.ITEMS);

        problem(ask(old, "reborn"), 403, "forbidden");
        problem(as(old).put(ROLE + "?project=reborn", id, "admin"), 403, "forbidden");
        problem(ask(keycloak.signIn("former-owner"), "reborn"), 403, "forbidden");
        admin().get("/users?search=former-owner").then().body("users[0].grants", empty());
        Command.waitUntil(
                "Keycloak has lost the role",
                () -> keycloak.admin()
                                .get("/clients/{id}/roles/{role}", keycloak.apiClient(), "admin:reborn")
                                .statusCode()
                        == 404);

        admin().put(ROLE + "?project=reborn", id, "reader").then().statusCode(204);
        assertThat(ask(keycloak.signIn("former-owner"), "reborn").statusCode()).isEqualTo(200);
        problem(ask(old, "reborn"), 403, "forbidden");
    }

    @Test
    void whileKeycloakIsOutOfOrderAProjectIsStillDeletedAndItsRolesFollow() throws IOException {
        platform.publish("outlived", Shop.ITEMS);
        keycloak.addUser("outliver", "reader:outlived");
        String client = keycloak.apiClient();

        keycloak.admin()
                .body(Map.of("enabled", false))
                .put("/clients/" + client)
                .then()
                .statusCode(204);
        try {
            problem(admin().get("/users"), 502, "keycloak-refused");
            platform.projects().delete("/outlived").then().statusCode(204);
            platform.publish("outlived", Shop.ITEMS);
            problem(ask(keycloak.signIn("outliver"), "outlived"), 403, "forbidden");
        } finally {
            keycloak.admin()
                    .body(Map.of("enabled", true))
                    .put("/clients/" + client)
                    .then()
                    .statusCode(204);
        }

        Command.waitUntil(
                "Keycloak has lost the role",
                () -> keycloak.admin()
                                .get("/clients/{id}/roles/{role}", client, "reader:outlived")
                                .statusCode()
                        == 404);
    }

    @Test
    void aKeycloakThatHangsStopsNoQuery() throws IOException {
        platform.publish("unhindered", Shop.ITEMS);
        String token = keycloak.userToken("unhindered", "reader:unhindered");
        ask(token, "unhindered").then().statusCode(200);

        keycloak.whileFrozen(() -> {
            problem(admin().get("/users"), 503, "service-unavailable").body("detail", containsString("Keycloak"));
            ask(token, "unhindered").then().statusCode(200);
        });

        admin().get("/users").then().statusCode(200);
    }

    private Response ask(String token, String project) {
        return as(token).queryParam("query", "ASK {}").get("/projects/{project}/sparql", project);
    }

    private RequestSpecification admin() {
        return as(platform.token());
    }

    private RequestSpecification as(String token) {
        return platform.anonymous().basePath("/api/v1").header("Authorization", "Bearer " + token);
    }
}
