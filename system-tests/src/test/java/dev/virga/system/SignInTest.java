package dev.virga.system;

import static io.restassured.RestAssured.given;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.notNullValue;

import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The authorization code flow, as a browser goes through it knowing only the platform's address. */
class SignInTest {
    private static final String VERIFIER = "a-verifier-that-is-long-enough-for-rfc-7636-to-take";

    private static RunningPlatform platform;
    private static String client;
    private static String home;
    private static JsonPath realm;

    @BeforeAll
    static void discover() throws IOException {
        RunningKeycloak.shared().addUser("signs-in", "reader:signed-in");
        platform = RunningPlatform.shared();
        platform.publish("signed-in", Shop.ITEMS);
        home = platform.address().resolve("/").toString();
        JsonPath signIn = platform.anonymous().get("/sign-in.json").jsonPath();
        client = signIn.getString("clientId");
        realm = given().get(signIn.getString("issuer") + "/.well-known/openid-configuration")
                .jsonPath();
    }

    @Test
    void aUserSignsInAndQueries() throws NoSuchAlgorithmException {
        Response tokens = exchange(code(), VERIFIER);
        tokens.then().statusCode(200).header("Access-Control-Allow-Origin", home.replaceFirst("/$", ""));

        ask(tokens.path("access_token")).then().statusCode(200).body("boolean", equalTo(true));
        RunningPlatform.problem(ask(tokens.path("id_token")), 401, "unauthorized");
        RunningPlatform.problem(ask(tokens.path("refresh_token")), 401, "unauthorized");

        Response renewed = token(Map.of("grant_type", "refresh_token", "refresh_token", tokens.path("refresh_token")));
        ask(renewed.path("access_token")).then().statusCode(200);
    }

    @Test
    void aCodeIsUselessWithoutItsVerifier() throws NoSuchAlgorithmException {
        exchange(code(), VERIFIER + "-not").then().statusCode(400).body("error", equalTo("invalid_grant"));
    }

    @Test
    void theFlowDoesNotStartWithoutAHashedChallenge() {
        for (Map<String, String> weak : List.of(
                Map.<String, String>of(), Map.of("code_challenge", VERIFIER, "code_challenge_method", "plain"))) {
            assertThat(authorize(new Browser(), weak).header("Location")).startsWith(home + "?error=invalid_request");
        }
    }

    @Test
    void aCodeGoesToNoOtherAddress() {
        Response refusal = authorize(new Browser(), Map.of("redirect_uri", home + "elsewhere"));
        assertThat(refusal.statusCode()).isEqualTo(400);
        assertThat(refusal.asString()).contains("redirect_uri");
    }

    @Test
    void theConsolesClientTakesNoPassword() {
        token(Map.of("grant_type", "password", "username", "signs-in", "password", RunningKeycloak.PASSWORD))
                .then()
                .body("error", equalTo("unauthorized_client"));
    }

    @Test
    void theContractHasTheRouteAndAsksNoTokenForIt() {
        platform.anonymous()
                .get("/q/openapi.json")
                .then()
                .body("paths.'/sign-in.json'.get.security.size()", equalTo(0))
                .body("components.schemas.SignIn.properties.issuer", notNullValue());
    }

    private static String code() throws NoSuchAlgorithmException {
        String challenge = Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(MessageDigest.getInstance("SHA-256").digest(VERIFIER.getBytes(US_ASCII)));
        Browser browser = new Browser();
        Response form = authorize(browser, Map.of("code_challenge", challenge, "code_challenge_method", "S256"));
        String back = browser.submit(form, Map.of("username", "signs-in", "password", RunningKeycloak.PASSWORD))
                .header("Location");
        assertThat(back).startsWith(home + "?").contains("state=kept");
        return back.replaceFirst(".*[?&]code=([^&]+).*", "$1");
    }

    private static Response authorize(Browser browser, Map<String, String> more) {
        Map<String, String> parameters = new HashMap<>(Map.of(
                "client_id",
                client,
                "response_type",
                "code",
                "scope",
                "openid",
                "state",
                "kept",
                "redirect_uri",
                home));
        parameters.putAll(more);
        return browser.open(realm.getString("authorization_endpoint"), parameters);
    }

    private static Response exchange(String code, String verifier) {
        return token(Map.of(
                "grant_type", "authorization_code", "code", code, "code_verifier", verifier, "redirect_uri", home));
    }

    private static Response token(Map<String, String> form) {
        return given().header("Origin", home.replaceFirst("/$", ""))
                .formParam("client_id", client)
                .formParams(form)
                .post(realm.getString("token_endpoint"));
    }

    private static Response ask(String token) {
        return platform.anonymous()
                .header("Authorization", "Bearer " + token)
                .accept("application/sparql-results+json")
                .queryParam("query", "ASK { ?s ?p ?o }")
                .get("/api/v1/projects/signed-in/sparql");
    }
}
