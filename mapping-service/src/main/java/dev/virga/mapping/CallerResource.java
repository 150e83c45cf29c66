package dev.virga.mapping;

import dev.virga.service.access.Caller;
import io.smallrye.common.annotation.NonBlocking;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The other services check API tokens here too. */
@Path("/api/v1/me")
@Tag(name = "Access")
public final class CallerResource {
    @GET
    @NonBlocking
    @Operation(summary = "Show who the caller is, and with which roles")
    public Caller getMe(@Context RoutingContext request) {
        return Caller.of(request);
    }
}
