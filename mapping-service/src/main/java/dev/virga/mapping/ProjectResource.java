package dev.virga.mapping;

import dev.virga.mapping.store.Project;
import dev.virga.mapping.store.ProjectStore;
import dev.virga.service.access.Caller;
import dev.virga.service.access.Role;
import dev.virga.service.audit.Edit;
import dev.virga.service.revision.ProjectNames;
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
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;
import org.jboss.resteasy.reactive.RestResponse.Status;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/projects")
@Tag(name = "Projects")
public final class ProjectResource {
    private final ProjectStore store;
    private final Publisher publisher;

    ProjectResource(ProjectStore store, Publisher publisher) {
        this.store = store;
        this.publisher = publisher;
    }

    @GET
    @Operation(summary = "List the projects that the caller may see")
    public Uni<List<Project>> listProjects(@Context RoutingContext request) {
        Caller caller = Caller.of(request);
        return store.projects()
                .map(all -> all.stream()
                        .filter(project -> project.anonymous() || caller.may(Role.READER, project.name()))
                        .toList());
    }

    @GET
    @Path("{project}")
    @Operation(summary = "Show a project")
    public Uni<Project> getProject(@RestPath String project, @Context RoutingContext request) {
        return store.project(project).map(found -> found.announce(request));
    }

    @PUT
    @Path("{project}")
    @Consumes({RevisionResource.ZIP, RevisionResource.WINDOWS_ZIP, MediaType.APPLICATION_OCTET_STREAM})
    @Operation(summary = "Validate a zip of a project's folder, store it as a revision and publish it")
    @APIResponse(
            responseCode = "200",
            description = "Published",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = Publication.class)))
    @APIResponse(
            responseCode = "201",
            description = "Published for the first time",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = Publication.class)))
    public Uni<RestResponse<Publication>> putProject(
            @RestPath String project, byte @Nullable [] zip, @Context RoutingContext request) {
        ProjectNames.checked(project);
        return publisher
                .read(zip)
                .chain(archive -> publisher.publish(project, archive, Map.of(), Edit.of(request)))
                .map(outcome -> outcome.announce(request))
                .map(outcome ->
                        RestResponse.status(outcome.first() ? Status.CREATED : Status.OK, Publication.of(outcome)));
    }

    @DELETE
    @Path("{project}")
    @Operation(summary = "Delete a project with all its revisions, secrets, links and jobs")
    public Uni<Void> deleteProject(@RestPath String project, @Context RoutingContext request) {
        return publisher.delete(project, Edit.of(request));
    }
}
