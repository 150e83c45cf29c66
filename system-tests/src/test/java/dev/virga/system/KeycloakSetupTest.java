package dev.virga.system;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.equalTo;

import dev.virga.system.Command.Outcome;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class KeycloakSetupTest {
    private final RunningKeycloak keycloak = RunningKeycloak.shared();

    @Test
    void runningItAgainMendsTheRealmAndKeepsItsSecretAndUsers() throws IOException {
        Supplier<RequestSpecification> realm = () -> keycloak.admin("second");
        Outcome first = RunningKeycloak.setup("--realm", "second", "--user", "ada")
                .with("VIRGA_KEYCLOAK_USER_PASSWORD", "a first password")
                .run()
                .succeeded();
        assertThat(first.out())
                .matches("VIRGA_OIDC_ISSUER=" + RunningKeycloak.ADDRESS
                        + "/realms/second\nVIRGA_KEYCLOAK_CLIENT_SECRET=\\w{32,}\n");
        String console = realm.get().get("/clients?clientId=virga-console").path("[0].id");
        realm.get()
                .body(Map.of("directAccessGrantsEnabled", true))
                .put("/clients/" + console)
                .then()
                .statusCode(204);

        Outcome second = RunningKeycloak.setup(
                        "--realm",
                        "second",
                        "--user",
                        "ada",
                        "--url",
                        "https://Graph.example.org:443/virga/",
                        "--url",
                        "http://localhost:81")
                .run()
                .succeeded();

        assertThat(second).isEqualTo(first);
        realm.get().get().then().body("bruteForceProtected", equalTo(true));
        realm.get()
                .get("/clients/" + console)
                .then()
                .body("directAccessGrantsEnabled", equalTo(false))
                .body("redirectUris", containsInAnyOrder("https://graph.example.org/virga/", "http://localhost:81/"))
                .body("webOrigins", containsInAnyOrder("https://graph.example.org", "http://localhost:81"));
        String ada = realm.get().get("/users?username=ada").path("[0].id");
        realm.get()
                .get("/users/{id}/role-mappings", ada)
                .then()
                .body("clientMappings.virga.mappings.name", contains("admin"));
        realm.get().get("/users/{id}", ada).then().body("requiredActions", contains("UPDATE_PASSWORD"));
    }

    @Test
    void thePlatformsAccountCanSetNoPasswordAndGrantNoOtherRole() {
        String user = keycloak.addUser("out-of-reach");
        String token = RunningKeycloak.clientToken(RunningKeycloak.ISSUER, "virga", RunningKeycloak.CLIENT_SECRET);
        Supplier<RequestSpecification> account = () -> given().baseUri(RunningKeycloak.ADDRESS + "/admin/realms/virga")
                .header("Authorization", "Bearer " + token)
                .contentType("application/json");
        String management =
                keycloak.admin().get("/clients?clientId=realm-management").path("[0].id");
        Map<String, Object> role = keycloak.admin()
                .get("/clients/{id}/roles/realm-admin", management)
                .path("");

        account.get().get("/users/" + user).then().statusCode(200);
        account.get()
                .body(Map.of("type", "password", "value", "new"))
                .put("/users/{id}/reset-password", user)
                .then()
                .statusCode(403);
        account.get()
                .body(List.of(role))
                .post("/users/{id}/role-mappings/clients/{client}", user, management)
                .then()
                .statusCode(403);
        account.get()
                .body(Map.of("clientId", "another"))
                .post("/clients")
                .then()
                .statusCode(403);
    }

    @Test
    void aWrongPasswordIsNamedButNotShown() throws IOException {
        Outcome refused = RunningKeycloak.setup()
                .with("VIRGA_KEYCLOAK_ADMIN_PASSWORD", "not-the-password")
                .run()
                .failed(1, "did not let 'admin' sign in", "VIRGA_KEYCLOAK_ADMIN_PASSWORD");
        assertThat(refused.err()).doesNotContain("not-the-password");
    }

    @Test
    void aWrongAddressIsNamed() throws IOException {
        setupAt(RunningKeycloak.ADDRESS + "/auth").failed(1, "does not answer as Keycloak does", "--server");
        try (Socket deaf = RunningKeycloak.reservePort()) {
            setupAt("http://127.0.0.1:" + deaf.getLocalPort()).failed(1, "cannot talk to Keycloak", "refused");
        }
        setupAt("keycloak").failed(2, "--server must be an address", "virga keycloak setup --help");
    }

    private static Outcome setupAt(String address) throws IOException {
        return Command.virga("keycloak", "setup", "--server", address)
                .with("VIRGA_KEYCLOAK_ADMIN_PASSWORD", KeycloakProcess.ADMIN_PASSWORD)
                .run();
    }
}
