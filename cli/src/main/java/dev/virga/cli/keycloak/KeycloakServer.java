package dev.virga.cli.keycloak;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import jakarta.ws.rs.ProcessingException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.client.Client;
import jakarta.ws.rs.client.ClientBuilder;
import jakarta.ws.rs.client.ClientRequestContext;
import jakarta.ws.rs.client.ClientResponseContext;
import jakarta.ws.rs.client.ClientResponseFilter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.keycloak.admin.client.JacksonProvider;
import org.keycloak.admin.client.Keycloak;
import org.keycloak.admin.client.KeycloakBuilder;

/** A Keycloak, reached as its administrator. Whatever goes wrong is an {@link IOException} with a remedy. */
public record KeycloakServer(URI address, Login admin) {
    /** Gives the environment variables with which the platform uses the realm. */
    public Map<String, String> setUp(RealmPlan plan) throws IOException {
        LastRefusal refusal = new LastRefusal();
        Client http = ClientBuilder.newBuilder()
                .connectTimeout(10, SECONDS)
                .readTimeout(120, SECONDS)
                .register(JacksonProvider.class, 100)
                .register(refusal)
                .build();
        try (Keycloak keycloak = KeycloakBuilder.builder()
                .serverUrl(address.toString())
                .realm("master")
                .clientId("admin-cli")
                .username(admin.name())
                .password(admin.password())
                .resteasyClient(http)
                .build()) {
            signIn(keycloak, refusal);
            String secret = RealmSetup.apply(keycloak, plan);
            Map<String, String> settings = new LinkedHashMap<>();
            settings.put("VIRGA_OIDC_ISSUER", issuer(http, plan.name()));
            settings.put("VIRGA_KEYCLOAK_CLIENT_SECRET", secret);
            return settings;
        } catch (WebApplicationException refused) {
            int status = refused.getResponse().getStatus();
            throw new IOException(
                    status == 403
                            ? "'" + admin.name() + "' may not set up the realm '" + plan.name()
                                    + "'. Name a user with the role admin of the realm master in --admin"
                            : "Keycloak refused a step with status " + status + refusal.words
                                    + ". Mend that and run this again",
                    refused);
        } catch (ProcessingException failure) {
            Throwable cause = failure.getCause() == null ? failure : failure.getCause();
            throw new IOException(
                    "cannot talk to Keycloak at " + address + ": "
                            + String.valueOf(cause.getMessage()).replaceAll("(\\w+\\.)+\\w+Exception: ", "")
                            + ". Check --server, and that Keycloak runs",
                    failure);
        }
    }

    private void signIn(Keycloak keycloak, LastRefusal refusal) throws IOException {
        try {
            keycloak.tokenManager().getAccessToken();
        } catch (WebApplicationException refused) {
            int status = refused.getResponse().getStatus();
            throw new IOException(
                    status == 400 || status == 401 || status == 403
                            ? "Keycloak did not let '" + admin.name() + "' sign in" + refusal.words
                                    + ". Check --admin and VIRGA_KEYCLOAK_ADMIN_PASSWORD"
                            : address + " does not answer as Keycloak does (status " + status
                                    + "). Give --server the address that comes before /realms",
                    refused);
        }
    }

    /** Keycloak may go by another name than the one at which it was reached. */
    private String issuer(Client http, String realm) {
        return http.target(address + "/realms/" + realm + "/.well-known/openid-configuration")
                .request()
                .get(JsonNode.class)
                .path("issuer")
                .asText();
    }

    /** Keeps Keycloak's reason for a refusal, which the admin client drops. */
    static final class LastRefusal implements ClientResponseFilter {
        private String words = "";

        @Override
        public void filter(ClientRequestContext request, ClientResponseContext reply) throws IOException {
            if (reply.getStatus() < 400) {
                return;
            }
            words = "";
            if (reply.hasEntity() && String.valueOf(reply.getMediaType()).startsWith("application/json")) {
                byte[] bytes = reply.getEntityStream().readAllBytes();
                reply.setEntityStream(new ByteArrayInputStream(bytes));
                JsonNode body = new ObjectMapper().readTree(bytes);
                Stream.of("errorMessage", "error_description", "error")
                        .filter(body::hasNonNull)
                        .findFirst()
                        .ifPresent(field -> words = " (" + body.get(field).asText() + ")");
            }
        }
    }
}
