package dev.virga.mapping.token;

import dev.virga.service.access.ApiToken;
import dev.virga.service.access.Caller;
import dev.virga.service.problem.ProblemCode;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.Cache;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/tokens")
@Tag(name = "Access")
public final class TokenResource {
    private final TokenStore store;

    public record NewToken(
            @Schema(description = "To send as the bearer token. It is never shown again")
            String secret,

            Token token) {}

    TokenResource(TokenStore store) {
        this.store = store;
    }

    @GET
    @Operation(summary = "List the API tokens that reach only the caller's projects, the newest first")
    public Uni<List<Token>> listTokens(@Context RoutingContext request) {
        return store.list(Caller.of(request));
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @ResponseStatus(201)
    @Cache(noStore = true)
    @Operation(summary = "Make an API token")
    @APIResponse(
            responseCode = "201",
            description = "Made",
            content =
                    @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(implementation = NewToken.class)))
    public Uni<NewToken> createToken(@Context RoutingContext request, @Nullable TokenRequest wanted) {
        if (wanted == null) {
            throw ProblemCode.BAD_REQUEST.exception("the body must be an object with a name and grants");
        }
        Caller maker = Caller.of(request);
        Token token = wanted.madeBy(maker, Instant.now());
        ApiToken secret = ApiToken.draw();
        return store.add(token, secret, maker).replaceWith(new NewToken(secret.text(), token));
    }

    @DELETE
    @Path("{id}")
    @Operation(summary = "Revoke an API token")
    public Uni<Void> revokeToken(@Context RoutingContext request, @RestPath String id) {
        return store.revoke(id, Caller.of(request));
    }
}
