package dev.virga.mapping;

import dev.virga.mapping.store.ProjectStore;
import dev.virga.service.audit.Edit;
import dev.virga.service.http.Tagged;
import dev.virga.service.problem.ProblemCode;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/projects/{project}/secrets")
@Tag(name = "Secrets", description = "The values of `${NAME}` in a project file. They can be set, but never read.")
public final class SecretResource {
    private final ProjectStore store;

    SecretResource(ProjectStore store) {
        this.store = store;
    }

    @GET
    @Operation(summary = "List the names of a project's secrets")
    public Uni<List<String>> listSecrets(@RestPath String project, @Context RoutingContext request) {
        return store.secretNames(project).map(names -> names.announce(request));
    }

    @PUT
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Set several secrets, and keep the others")
    public Uni<Void> putSecrets(
            @RestPath String project,
            @Nullable Map<String, @Nullable String> secrets,
            @Context RoutingContext request) {
        if (secrets == null) {
            throw ProblemCode.BAD_REQUEST.exception("the body must be an object, as in {\"NAME\": \"value\"}");
        }
        return tagged(store.putSecrets(project, Secrets.checked(secrets), Edit.of(request)), request);
    }

    @PUT
    @Path("{name}")
    @Consumes(MediaType.TEXT_PLAIN)
    @Operation(summary = "Set a secret to the body, exactly as it is")
    public Uni<Void> putSecret(
            @RestPath String project, @RestPath String name, @Nullable String value, @Context RoutingContext request) {
        return putSecrets(project, Map.of(name, value == null ? "" : value), request);
    }

    @DELETE
    @Path("{name}")
    @Operation(summary = "Delete a secret")
    public Uni<Void> deleteSecret(@RestPath String project, @RestPath String name, @Context RoutingContext request) {
        return tagged(store.deleteSecret(project, Secrets.checkedName(name), Edit.of(request)), request);
    }

    private static Uni<Void> tagged(Uni<UUID> change, RoutingContext request) {
        return change.invoke(version -> Tagged.announce(request, version)).replaceWithVoid();
    }
}
