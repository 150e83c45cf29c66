package dev.virga.service.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.sun.net.httpserver.HttpServer;
import dev.virga.service.problem.ProblemException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class IssuerTest {
    private HttpServer realm;
    private String address;
    private Issuer issuer;
    private volatile ECKey key;
    private volatile int status = 200;

    @BeforeEach
    void start() throws IOException, JOSEException {
        key = newKey();
        realm = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        address = "http://127.0.0.1:" + realm.getAddress().getPort();
        realm.createContext("/", exchange -> {
            String body = exchange.getRequestURI().getPath().equals("/keys")
                    ? new JWKSet(key).toString()
                    : "{\"issuer\": \"%1$s\", \"jwks_uri\": \"%1$s/keys\"}".formatted(address);
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(body.getBytes(UTF_8));
            exchange.close();
        });
        realm.start();
        issuer = new Issuer(address, "virga", new IssuerKeys(address, Duration.ofMinutes(5), Duration.ofMillis(1)));
    }

    @AfterEach
    void stop() {
        realm.stop(0);
    }

    @Test
    void onlyTheRolesOfItsOwnClientCount() throws JOSEException {
        JWTClaimsSet.Builder claims = claims().claim("realm_access", Map.of("roles", List.of("admin")))
                .claim(
                        "resource_access",
                        Map.of(
                                "virga",
                                Map.of("roles", List.of("editor:shop", "owner")),
                                "other",
                                Map.of("roles", List.of("admin"))));

        assertThat(issuer.callerOf(sign(claims, key)).grants()).containsExactly(new Grant(Role.EDITOR, "shop"));
    }

    @Test
    void refusesAllButTheRealmsAccessTokens() throws JOSEException {
        SignedJWT symmetric = new SignedJWT(new JWSHeader(JWSAlgorithm.HS256), claims().build());
        symmetric.sign(new MACSigner(key.toPublicKey().getEncoded()));

        for (String token : List.of(
                symmetric.serialize(),
                sign(claims(), newKey()),
                sign(claims().claim("typ", "ID"), key),
                sign(claims().claim("typ", "Refresh"), key),
                sign(claims().issuer(address + "/other"), key),
                sign(claims().claim("exp", null), key),
                sign(claims().subject(null), key),
                "bnVsbA.bnVsbA.bnVsbA",
                "")) {
            assertFails(token, 401);
        }
    }

    @Test
    void followsANewKey() throws JOSEException {
        issuer.callerOf(sign(claims(), key));
        key = newKey();

        assertThat(issuer.callerOf(sign(claims(), key)).id()).isEqualTo("someone");
    }

    @Test
    void duringAnOutageOnlyKnownKeysCanBeChecked() throws JOSEException {
        issuer.callerOf(sign(claims(), key));
        status = 503;

        assertFails(sign(claims(), newKey()), 503);
        assertThat(issuer.callerOf(sign(claims(), key)).id()).isEqualTo("someone");
    }

    private void assertFails(String token, int expected) {
        assertThatThrownBy(() -> issuer.callerOf(token))
                .matches(failure -> ProblemException.hasStatus(failure, expected));
    }

    private JWTClaimsSet.Builder claims() {
        return new JWTClaimsSet.Builder()
                .issuer(address)
                .audience("virga")
                .subject("someone")
                .claim("typ", "Bearer")
                .claim("exp", Instant.now().plusSeconds(3600).getEpochSecond());
    }

    private static ECKey newKey() throws JOSEException {
        return new ECKeyGenerator(Curve.P_256).keyIDFromThumbprint(true).generate();
    }

    private static String sign(JWTClaimsSet.Builder claims, ECKey key) throws JOSEException {
        SignedJWT token = new SignedJWT(
                new JWSHeader.Builder(JWSAlgorithm.ES256).keyID(key.getKeyID()).build(), claims.build());
        token.sign(new ECDSASigner(key));
        return token.serialize();
    }
}
