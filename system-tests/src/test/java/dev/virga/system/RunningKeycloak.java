package dev.virga.system;

import static io.restassured.RestAssured.given;
import static org.hamcrest.Matchers.oneOf;

import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The Keycloak of the shared platform, which starts when a test first asks for it. Roles are named as in Keycloak, such
 * as {@code admin} or {@code reader:shop}. Each test keeps to names of its own.
 */
final class RunningKeycloak {
    /** Bound but not listening, so that until Keycloak starts the port refuses connections and is nobody else's. */
    private static final Socket RESERVED = reservePort();

    static final String ADDRESS = "http://127.0.0.1:" + RESERVED.getLocalPort();
    static final String ISSUER = ADDRESS + "/realms/virga";
    static final String CLIENT_SECRET = "secret-of-the-client-virga";
    static final String PASSWORD = "password-of-every-user";
    static final Map<String, String> SETTINGS =
            Map.of("VIRGA_OIDC_ISSUER", ISSUER, "VIRGA_KEYCLOAK_CLIENT_SECRET", CLIENT_SECRET);

    private static final int HOUR = 3600;

    private static KeycloakProcess server;

    private static RunningKeycloak shared;

    private String adminToken;
    private Instant adminTokenEnds = Instant.MIN;

    private RunningKeycloak() {}

    static synchronized RunningKeycloak shared() {
        if (shared == null) {
            try {
                if (server == null) {
                    server = KeycloakProcess.start(RESERVED);
                }
                RunningPlatform platform = RunningPlatform.shared();
                server.awaitRealm(ADDRESS + "/realms/master");
                setup("--url", platform.address())
                        .with("VIRGA_KEYCLOAK_CLIENT_SECRET", CLIENT_SECRET)
                        .run()
                        .succeeded();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            shared = new RunningKeycloak();
            shared.addClient("users", HOUR, "virga", true);
        }
        return shared;
    }

    /** {@code virga keycloak setup}, as Keycloak's administrator. */
    static Command setup(Object... options) {
        Object[] words = Stream.concat(Stream.of("keycloak", "setup", "--server", ADDRESS), Stream.of(options))
                .toArray();
        return Command.virga(words).with("VIRGA_KEYCLOAK_ADMIN_PASSWORD", KeycloakProcess.ADMIN_PASSWORD);
    }

    /** Makes a user whose password is {@link #PASSWORD}, and gives their id. */
    String addUser(String name, String... roles) {
        String id = create(
                "/users",
                Map.of(
                        "username",
                        name,
                        "enabled",
                        true,
                        "email",
                        name + "@example.org",
                        "firstName",
                        "Given",
                        "lastName",
                        "Family",
                        "credentials",
                        List.of(Map.of("type", "password", "value", PASSWORD))));
        grant(id, roles);
        return id;
    }

    /** A new token of a user who exists, with the roles that they have now. */
    String signIn(String name) {
        return token(
                ISSUER,
                Map.of(
                        "grant_type",
                        "password",
                        "client_id",
                        "users",
                        "client_secret",
                        CLIENT_SECRET,
                        "username",
                        name,
                        "password",
                        PASSWORD));
    }

    /** The token of a new user. */
    String userToken(String name, String... roles) {
        addUser(name, roles);
        return signIn(name);
    }

    /** The token of a new client's service account, whose name is {@code service-account-} and the client's. */
    String serviceToken(String client, String... roles) {
        return accountToken(client, HOUR, "virga", roles);
    }

    /** Signed by Keycloak, and right in all but that it ran out an hour ago. */
    String expiredToken(String client, String... roles) {
        return accountToken(client, -HOUR, "virga", roles);
    }

    /** Signed by Keycloak, and right in all but that it is meant for another service. */
    String wrongAudienceToken(String client, String... roles) {
        return accountToken(client, HOUR, "another-service", roles);
    }

    static String clientToken(String issuer, String client, String secret) {
        return token(issuer, Map.of("grant_type", "client_credentials", "client_id", client, "client_secret", secret));
    }

    /** Keycloak takes connections meanwhile, and answers none. */
    void whileFrozen(Runnable checks) throws IOException {
        server.signal("STOP");
        try {
            checks.run();
        } finally {
            server.signal("CONT");
        }
    }

    /** A request of Keycloak's administrator about the realm {@code virga}. */
    RequestSpecification admin() {
        return admin("virga");
    }

    synchronized RequestSpecification admin(String realm) {
        // Such a token lasts a minute.
        if (Instant.now().isAfter(adminTokenEnds)) {
            adminTokenEnds = Instant.now().plusSeconds(20);
            adminToken = token(
                    ADDRESS + "/realms/master",
                    Map.of(
                            "grant_type",
                            "password",
                            "client_id",
                            "admin-cli",
                            "username",
                            "admin",
                            "password",
                            KeycloakProcess.ADMIN_PASSWORD));
        }
        return given().baseUri(ADDRESS + "/admin/realms/" + realm)
                .header("Authorization", "Bearer " + adminToken)
                .contentType("application/json");
    }

    /** Keycloak's own id of the client {@code virga}. */
    String apiClient() {
        return admin().get("/clients?clientId=virga").path("[0].id");
    }

    /** Posts to the realm, and gives the id of what that made. */
    String create(String path, Map<String, ?> body) {
        Response reply = admin().body(body).post(path);
        reply.then().log().ifValidationFails().statusCode(201);
        return reply.header("Location").replaceFirst(".*/", "");
    }

    private void grant(String user, String... roles) {
        String client = apiClient();
        for (String role : roles) {
            admin().body(Map.of("name", role))
                    .post("/clients/{client}/roles", client)
                    .then()
                    .statusCode(oneOf(201, 409));
            String known =
                    admin().get("/clients/{client}/roles/{role}", client, role).asString();
            admin().body("[" + known + "]")
                    .post("/users/{user}/role-mappings/clients/{client}", user, client)
                    .then()
                    .statusCode(204);
        }
    }

    private String accountToken(String client, int lifespan, String audience, String... roles) {
        String id = addClient(client, lifespan, audience, false);
        grant(admin().get("/clients/{id}/service-account-user", id).path("id"), roles);
        return clientToken(ISSUER, client, CLIENT_SECRET);
    }

    /** Without Keycloak's scope {@code roles}, which would add the audience of every client whose role is held. */
    private String addClient(String name, int lifespan, String audience, boolean forUsers) {
        return create(
                "/clients",
                Map.of(
                        "clientId",
                        name,
                        "secret",
                        CLIENT_SECRET,
                        "directAccessGrantsEnabled",
                        forUsers,
                        "serviceAccountsEnabled",
                        !forUsers,
                        "attributes",
                        Map.of("access.token.lifespan", Integer.toString(lifespan)),
                        "defaultClientScopes",
                        List.of("basic", "profile", "email"),
                        "protocolMappers",
                        List.of(
                                mapper("oidc-audience-mapper", "included.custom.audience", audience),
                                mapper(
                                        "oidc-usermodel-client-role-mapper",
                                        "claim.name",
                                        "resource_access.${client_id}.roles"))));
    }

    private static Map<String, Object> mapper(String type, String setting, String value) {
        return Map.of(
                "name",
                type,
                "protocol",
                "openid-connect",
                "protocolMapper",
                type,
                "config",
                Map.of(setting, value, "access.token.claim", "true", "multivalued", "true"));
    }

    private static String token(String issuer, Map<String, String> form) {
        Response reply = given().formParams(form).post(issuer + "/protocol/openid-connect/token");
        reply.then().log().ifValidationFails().statusCode(200);
        return reply.path("access_token");
    }

    static Socket reservePort() {
        try {
            Socket socket = new Socket();
            socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            return socket;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
