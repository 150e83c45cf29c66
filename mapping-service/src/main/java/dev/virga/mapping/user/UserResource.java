package dev.virga.mapping.user;

import static org.eclipse.microprofile.openapi.annotations.enums.ParameterIn.QUERY;
import static org.eclipse.microprofile.openapi.annotations.enums.SchemaType.INTEGER;
import static org.eclipse.microprofile.openapi.annotations.enums.SchemaType.STRING;

import dev.virga.mapping.audit.AuditLog;
import dev.virga.service.access.Caller;
import dev.virga.service.access.Grant;
import dev.virga.service.access.Role;
import dev.virga.service.audit.Action;
import dev.virga.service.audit.Actor;
import dev.virga.service.http.Exchange;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.revision.ProjectNames;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.util.List;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/users")
@Tag(name = "Users")
public final class UserResource {
    private static final String PROJECT = "The project. Without it, the role is for all projects";
    private static final int MAX_SEARCH = 255;

    private final KeycloakAdmin keycloak;
    private final DeletedProjects deleted;
    private final AuditLog log;

    UserResource(KeycloakAdmin keycloak, DeletedProjects deleted, AuditLog log) {
        this.keycloak = keycloak;
        this.deleted = deleted;
        this.log = log;
    }

    @GET
    @Operation(summary = "List Keycloak's users and service accounts, with their roles")
    @Parameter(
            name = "search",
            in = QUERY,
            description = "A part of a name or an e-mail address",
            schema = @Schema(type = STRING))
    @Parameter(name = "offset", in = QUERY, schema = @Schema(type = INTEGER, minimum = "0", defaultValue = "0"))
    @Parameter(
            name = "limit",
            in = QUERY,
            schema = @Schema(type = INTEGER, minimum = "1", maximum = "100", defaultValue = "20"))
    public Uni<User.Page> listUsers(@Context RoutingContext request) {
        Exchange parameters = new Exchange(request);
        Caller caller = Caller.of(request);
        String text = parameters.parameter("search").orElse("").strip();
        if (text.length() > MAX_SEARCH || text.chars().anyMatch(Character::isISOControl)) {
            throw ProblemCode.BAD_REQUEST.exception("search takes up to " + MAX_SEARCH + " printable characters");
        }
        int first = parameters.number("offset", 0, 100_000_000).orElse(0);
        int most = parameters.number("limit", 1, 100).orElse(20);
        return deleted.pending()
                .chain(stale -> keycloak.call(realm -> realm.users(
                        text,
                        first,
                        most,
                        grant -> caller.may(Role.ADMIN, grant.project())
                                && (grant.project() == null || !stale.contains(grant.project())))));
    }

    /** Neither this nor a revocation ends when the client leaves, which would change a role and leave no record. */
    @PUT
    @Cancellable(false)
    @Path("{id}/roles/{role}")
    @Operation(summary = "Grant a role, which counts from the user's next token")
    public Uni<Void> grantRole(
            @Context RoutingContext request,
            @RestPath String id,
            @RestPath @Parameter(schema = @Schema(implementation = Role.class)) String role,
            @RestQuery @Parameter(description = PROJECT) @Nullable String project) {
        Grant grant = permitted(request, role);
        Uni<Void> clean = project == null ? Uni.createFrom().voidItem() : deleted.awaitClean(project);
        return clean.chain(() -> keycloak.call(realm -> realm.grant(id, grant)))
                .chain(name -> record(request, Action.ROLE_GRANTED, id, name, grant));
    }

    @DELETE
    @Cancellable(false)
    @Path("{id}/roles/{role}")
    @Operation(summary = "Revoke a role. Tokens that the user has keep it until they expire")
    public Uni<Void> revokeRole(
            @Context RoutingContext request,
            @RestPath String id,
            @RestPath @Parameter(schema = @Schema(implementation = Role.class)) String role,
            @RestQuery @Parameter(description = PROJECT) @Nullable String project) {
        Grant grant = permitted(request, role);
        return keycloak.call(realm -> realm.revoke(id, grant))
                .call(user -> record(request, Action.ROLE_REVOKED, id, user.name(), grant))
                .invoke(user -> {
                    if (!user.inheritedGrants().isEmpty()) {
                        throw ProblemCode.CONFLICT.exception("'" + user.name() + "' still has the role "
                                + grant.roleName() + " through a group or a composite role; take it away in Keycloak");
                    }
                })
                .replaceWithVoid();
    }

    /** A misspelt or empty {@code project} must not be taken for all projects. */
    private static Grant permitted(RoutingContext request, String role) {
        List<String> projects = request.queryParam("project");
        if (projects.size() > 1
                || !Set.of("project").containsAll(request.queryParams().names())) {
            throw ProblemCode.BAD_REQUEST.exception("this route takes only the parameter 'project', once");
        }
        String project = projects.isEmpty() ? null : ProjectNames.checked(projects.getFirst());
        Caller.of(request).require(Role.ADMIN, project);
        return new Grant(
                Role.named(role)
                        .orElseThrow(() -> ProblemCode.BAD_REQUEST.exception("the roles are reader, editor and admin")),
                project);
    }

    private Uni<Void> record(RoutingContext request, Action action, String id, String name, Grant grant) {
        return log.record(Actor.of(request)
                .did(action, grant.project(), id)
                .with("user", name)
                .with("role", grant.role().id()));
    }
}
