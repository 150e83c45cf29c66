package dev.virga.service.access;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.BadJWSException;
import com.nimbusds.jose.proc.DefaultJOSEObjectTypeVerifier;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import com.nimbusds.jwt.proc.BadJWTException;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import dev.virga.service.Environment;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.problem.ProblemException;
import java.text.ParseException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/** The Keycloak realm whose access tokens are trusted. Nothing is asked of it before the first token arrives. */
final class Issuer {
    private static final Duration KEY_LIFE = Duration.ofMinutes(5);
    private static final Duration FETCH_INTERVAL = Duration.ofSeconds(2);

    private final DefaultJWTProcessor<SecurityContext> processor = new DefaultJWTProcessor<>();
    private final String audience;
    private final IssuerKeys keys;

    Issuer(String address, String audience, IssuerKeys keys) {
        this.audience = audience;
        this.keys = keys;
        // Keycloak marks an access token by this claim; its ID tokens are signed by the same key.
        JWTClaimsSet exact = new JWTClaimsSet.Builder()
                .issuer(address)
                .claim("typ", "Bearer")
                .build();
        DefaultJWTClaimsVerifier<SecurityContext> claims =
                new DefaultJWTClaimsVerifier<>(audience, exact, Set.of("sub", "exp"));
        claims.setMaxClockSkew(0);
        processor.setJWTClaimsSetVerifier(claims);
        processor.setJWSTypeVerifier(
                new DefaultJOSEObjectTypeVerifier<>(JOSEObjectType.JWT, new JOSEObjectType("at+jwt"), null));
        processor.setJWSKeySelector(new JWSVerificationKeySelector<>(JWSAlgorithm.Family.SIGNATURE, keys.cached()));
    }

    static Optional<Issuer> fromEnvironment() {
        return Environment.optional("VIRGA_OIDC_ISSUER").map(given -> {
            String address = given.strip().replaceFirst("/+$", "");
            if (!address.matches("https?://[^/@?#\\s]+(/[^?#\\s]*)?")) {
                throw Environment.refusal(
                        "VIRGA_OIDC_ISSUER must be the address of a realm, such as https://HOST/realms/virga");
            }
            String audience =
                    Environment.optional("VIRGA_OIDC_AUDIENCE").orElse("virga").strip();
            return new Issuer(address, audience, new IssuerKeys(address, KEY_LIFE, FETCH_INTERVAL));
        });
    }

    /** On a thread of its own, since it may have to wait for the realm's keys, and must not wait for a worker. */
    CompletionStage<Caller> verify(String token) {
        CompletableFuture<Caller> caller = new CompletableFuture<>();
        Thread.startVirtualThread(() -> {
            try {
                caller.complete(callerOf(token));
            } catch (RuntimeException | Error e) {
                caller.completeExceptionally(e);
            }
        });
        return caller;
    }

    Caller callerOf(String token) {
        try {
            SignedJWT parsed = parse(token);
            if (!JWSAlgorithm.Family.SIGNATURE.contains(parsed.getHeader().getAlgorithm())) {
                throw refusal("it is not signed with a private key");
            }
            JWTClaimsSet claims = processor.process(parsed, null);
            if (claims.getSubject() == null || claims.getExpirationTime() == null) {
                throw refusal("it lacks its subject or its expiry");
            }
            return new Caller(
                    Caller.Kind.USER,
                    claims.getSubject(),
                    Objects.requireNonNullElse(claims.getStringClaim("preferred_username"), claims.getSubject()),
                    grants(claims),
                    claims.getExpirationTime().toInstant());
        } catch (BadJWTException e) {
            // The signature has been checked by now, so the reason tells nothing to a forger.
            throw refusal(e.getMessage() + "; get a new access token for the audience '" + audience + "'");
        } catch (BadJWSException e) {
            throw refusal("the realm did not sign it");
        } catch (BadJOSEException | JOSEException e) {
            // No known key fits, and during an outage that may be a new key of the realm.
            throw keys.areReachable()
                    ? refusal("the realm did not sign it")
                    : ProblemCode.SERVICE_UNAVAILABLE.exception(
                            "the token cannot be checked, since Keycloak does not give its keys; try again shortly");
        } catch (ParseException e) {
            throw refusal("its claims are malformed");
        }
    }

    private static SignedJWT parse(String token) {
        try {
            SignedJWT parsed = SignedJWT.parse(token);
            parsed.getJWTClaimsSet();
            return parsed;
        } catch (ParseException | RuntimeException e) {
            // The parser fails on some malformed headers with an unchecked exception.
            throw refusal("it is neither an API token nor a signed JWT");
        }
    }

    /** Only the roles of Virga's own client count, so that a realm's "admin" is not Virga's. */
    private List<Grant> grants(JWTClaimsSet claims) {
        return claims.getClaim("resource_access") instanceof Map<?, ?> clients
                        && clients.get(audience) instanceof Map<?, ?> client
                        && client.get("roles") instanceof List<?> roles
                ? roles.stream()
                        .flatMap(role -> Grant.parse(String.valueOf(role)).stream())
                        .toList()
                : List.of();
    }

    private static ProblemException refusal(String reason) {
        return ProblemCode.UNAUTHORIZED.exception("the token is not valid: " + reason);
    }
}
