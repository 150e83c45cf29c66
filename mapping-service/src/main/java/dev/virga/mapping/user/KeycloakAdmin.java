package dev.virga.mapping.user;

import dev.virga.service.Environment;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.problem.ProblemException;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.Vertx;
import io.vertx.mutiny.core.WorkerExecutor;
import jakarta.inject.Singleton;
import jakarta.ws.rs.ProcessingException;
import jakarta.ws.rs.WebApplicationException;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.client.api.QuarkusRestClientProperties;
import org.jspecify.annotations.Nullable;
import org.keycloak.OAuth2Constants;
import org.keycloak.admin.client.Keycloak;
import org.keycloak.admin.client.KeycloakBuilder;

/** Works in Keycloak as the service account of Virga's client. Nothing is asked of Keycloak until it is needed. */
@Startup
@Singleton
final class KeycloakAdmin {
    private static final Pattern ISSUER = Pattern.compile("(https?://.+)/realms/([^/]+)/*");
    private static final long PATIENCE_MILLIS = 10_000;

    /** A Keycloak that hangs can hold these threads, and no others. */
    private static final int THREADS = 4;

    private static final Logger LOG = Logger.getLogger(KeycloakAdmin.class);

    private final String client =
            Environment.optional("VIRGA_OIDC_AUDIENCE").orElse("virga").strip();
    private final WorkerExecutor workers;
    private final @Nullable Account account;

    private record Account(Keycloak keycloak, String realm) {}

    KeycloakAdmin(Vertx vertx) {
        workers = vertx.createSharedWorkerExecutor("keycloak", THREADS);
        account = Environment.optional("VIRGA_KEYCLOAK_CLIENT_SECRET")
                .map(this::account)
                .orElse(null);
    }

    boolean isConfigured() {
        return account != null;
    }

    /** The admin client blocks, so the work is done off the event loop. What follows runs in the caller's context. */
    <T> Uni<T> call(Function<Realm, T> work) {
        Account known = account;
        if (known == null) {
            throw ProblemCode.KEYCLOAK_NOT_CONFIGURED.exception(
                    "this platform cannot manage users. Run 'virga keycloak"
                            + " setup', and start it with the VIRGA_OIDC_ISSUER and VIRGA_KEYCLOAK_CLIENT_SECRET that it prints");
        }
        return workers.executeBlocking(() -> attempt(known, work), false);
    }

    private <T> T attempt(Account known, Function<Realm, T> work) {
        try {
            try {
                return work.apply(new Realm(known.keycloak().realm(known.realm()), client));
            } catch (WebApplicationException refused) {
                if (refused.getResponse().getStatus() != 401) {
                    throw refused;
                }
                // Keycloak may have ended the token early, as after a change of its keys.
                known.keycloak().tokenManager().grantToken();
                return work.apply(new Realm(known.keycloak().realm(known.realm()), client));
            }
        } catch (WebApplicationException | ProcessingException failure) {
            throw problem(failure);
        }
    }

    private ProblemException problem(RuntimeException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof WebApplicationException refused
                    && refused.getResponse().getStatus() < 500) {
                return ProblemCode.KEYCLOAK_REFUSED.exception("Keycloak refused the client '" + client
                        + "' with status " + refused.getResponse().getStatus() + ". Run 'virga keycloak setup' again,"
                        + " and compare VIRGA_OIDC_ISSUER and VIRGA_KEYCLOAK_CLIENT_SECRET with what it prints");
            }
        }
        LOG.debug("Keycloak does not answer", failure);
        return ProblemCode.SERVICE_UNAVAILABLE.exception("Keycloak does not answer; try again shortly");
    }

    private Account account(String secret) {
        Matcher issuer = ISSUER.matcher(
                Environment.optional("VIRGA_OIDC_ISSUER").orElse("").strip());
        if (!issuer.matches()) {
            throw Environment.refusal("VIRGA_KEYCLOAK_CLIENT_SECRET needs the realm's address in VIRGA_OIDC_ISSUER,"
                    + " such as https://HOST/realms/virga");
        }
        Keycloak keycloak = KeycloakBuilder.builder()
                .serverUrl(issuer.group(1))
                .realm(issuer.group(2))
                .grantType(OAuth2Constants.CLIENT_CREDENTIALS)
                .clientId(client)
                .clientSecret(secret.strip())
                .resteasyClient(Keycloak.getClientProvider()
                        .newRestEasyClient(null, null, false)
                        .property(QuarkusRestClientProperties.READ_TIMEOUT, PATIENCE_MILLIS))
                .build();
        return new Account(keycloak, issuer.group(2));
    }
}
