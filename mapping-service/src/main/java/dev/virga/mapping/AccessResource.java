package dev.virga.mapping;

import dev.virga.mapping.store.AccessStore;
import dev.virga.service.audit.Actor;
import dev.virga.service.http.Precondition;
import dev.virga.service.problem.ProblemCode;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/projects/{project}/access")
@Tag(name = "Access")
public final class AccessResource {
    private final AccessStore store;

    @Schema(requiredProperties = "anonymous")
    public record Access(
            @Schema(description = "Whether anyone may see the project and query it, with no token") @Nullable
            Boolean anonymous) {}

    AccessResource(AccessStore store) {
        this.store = store;
    }

    @GET
    @Operation(summary = "Show whether a project is open to anonymous callers")
    public Uni<RestResponse<Access>> getAccess(@RestPath String project) {
        return store.read(project).map(AccessResource::reply);
    }

    @PUT
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Open a project to anonymous callers, or close it")
    public Uni<RestResponse<Access>> putAccess(
            @Context RoutingContext request, @RestPath String project, @Nullable Access access) {
        Boolean anonymous = access == null ? null : access.anonymous();
        if (anonymous == null) {
            throw ProblemCode.BAD_REQUEST.exception("the body must be {\"anonymous\": true} or {\"anonymous\": false}");
        }
        return store.set(project, anonymous, Actor.of(request), Precondition.of(request))
                .map(AccessResource::reply);
    }

    private static RestResponse<Access> reply(AccessStore.State state) {
        return RestResponse.ResponseBuilder.ok(new Access(state.anonymous()))
                .header(HttpHeaders.ETAG, Precondition.tag(state.version()))
                .build();
    }
}
