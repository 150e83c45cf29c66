package dev.virga.mapping;

import dev.virga.mapping.revision.Archive;
import dev.virga.mapping.store.ProjectStore;
import dev.virga.mapping.store.Revision;
import dev.virga.service.audit.Actor;
import dev.virga.service.revision.ProjectNames;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestResponse;
import org.jboss.resteasy.reactive.RestResponse.Status;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/projects/{project}/revisions")
@Tag(name = "Revisions")
public final class RevisionResource {
    static final String ZIP = "application/zip";
    static final String WINDOWS_ZIP = "application/x-zip-compressed";

    private final ProjectStore store;
    private final Publisher publisher;

    public record StoredRevision(String id) {}

    RevisionResource(ProjectStore store, Publisher publisher) {
        this.store = store;
        this.publisher = publisher;
    }

    @GET
    @Operation(summary = "List a project's revisions, the newest first")
    public Uni<List<Revision>> listRevisions(@RestPath String project) {
        return store.revisions(project);
    }

    @POST
    @Consumes({ZIP, WINDOWS_ZIP, MediaType.APPLICATION_OCTET_STREAM})
    @Operation(summary = "Store a zip of a project's folder as a revision, without publishing it")
    @APIResponse(
            responseCode = "200",
            description = "The project has this revision already",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = StoredRevision.class)))
    @APIResponse(
            responseCode = "201",
            description = "Stored",
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = StoredRevision.class)))
    public Uni<RestResponse<StoredRevision>> addRevision(
            @RestPath String project, byte @Nullable [] zip, @Context RoutingContext request) {
        ProjectNames.checked(project);
        return publisher
                .read(zip)
                .chain(archive -> store.add(project, archive, Actor.of(request))
                        .map(added -> RestResponse.ResponseBuilder.create(
                                        added ? Status.CREATED : Status.OK, new StoredRevision(archive.id()))
                                .header("Location", "/api/v1/projects/" + project + "/revisions/" + archive.id())
                                .build()));
    }

    @GET
    @Path("{id}")
    @Produces(ZIP)
    @Operation(summary = "Download a revision")
    public Uni<byte[]> getRevision(@RestPath String project, @RestPath String id) {
        return store.archive(project, id).map(Archive::zip);
    }
}
