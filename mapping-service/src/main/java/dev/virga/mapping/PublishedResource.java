package dev.virga.mapping;

import dev.virga.mapping.store.ProjectStore;
import dev.virga.mapping.store.Published;
import dev.virga.service.audit.Edit;
import dev.virga.service.problem.ProblemCode;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/projects/{project}/published")
@Tag(name = "Revisions")
public final class PublishedResource {
    private final ProjectStore store;
    private final Publisher publisher;

    @Schema(requiredProperties = "revision")
    public record PublishRequest(
            @Nullable String revision, @Nullable Map<String, String> secrets) {}

    PublishedResource(ProjectStore store, Publisher publisher) {
        this.store = store;
        this.publisher = publisher;
    }

    @GET
    @Operation(summary = "Show which revision is published")
    public Uni<Published> getPublished(@RestPath String project, @Context RoutingContext context) {
        return store.published(project).map(found -> found.announce(context));
    }

    @PUT
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Publish a stored revision, or roll back to one",
            description = "The revision is validated with the given secrets merged into the stored ones."
                    + " Then both take effect together, or neither does.")
    public Uni<Publication> publish(
            @RestPath String project, @Nullable PublishRequest request, @Context RoutingContext context) {
        if (request == null || request.revision() == null) {
            throw ProblemCode.BAD_REQUEST.exception("the body must name a revision, as in {\"revision\": \"ID\"}");
        }
        Map<String, String> secrets = request.secrets() == null ? Map.of() : Secrets.checked(request.secrets());
        return store.archive(project, request.revision())
                .chain(archive -> publisher.publish(project, archive, secrets, Edit.of(context)))
                .map(outcome -> Publication.of(outcome.announce(context)));
    }
}
