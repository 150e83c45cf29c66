package dev.virga.mapping;

import dev.virga.mapping.store.ProjectStore;
import dev.virga.service.revision.Deployment;
import dev.virga.service.revision.Identity;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** What the other services need to serve a project. It takes the service token, and is no part of the contract. */
@Path("/internal/projects/{project}")
public final class InternalResource {
    private final ProjectStore store;

    InternalResource(ProjectStore store) {
        this.store = store;
    }

    @GET
    @Path("version")
    @Produces(MediaType.TEXT_PLAIN)
    @Operation(hidden = true)
    public Uni<String> version(@RestPath String project) {
        return store.version(project);
    }

    @GET
    @Path("deployment")
    @Operation(hidden = true)
    public Uni<Deployment> deployment(@RestPath String project) {
        return store.deployment(project);
    }

    @GET
    @Path("deployment/{revision}")
    @Operation(hidden = true)
    public Uni<Deployment> deploymentOf(@RestPath String project, @RestPath String revision) {
        return store.deployment(project, revision);
    }

    @GET
    @Path("identity")
    @Operation(hidden = true)
    public Uni<Identity> identity(@RestPath String project) {
        return store.identity(project);
    }
}
