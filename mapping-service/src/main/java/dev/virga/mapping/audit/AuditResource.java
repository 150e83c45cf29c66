package dev.virga.mapping.audit;

import static org.eclipse.microprofile.openapi.annotations.enums.ParameterIn.QUERY;
import static org.eclipse.microprofile.openapi.annotations.enums.SchemaType.ARRAY;
import static org.eclipse.microprofile.openapi.annotations.enums.SchemaType.INTEGER;

import dev.virga.service.audit.Action;
import dev.virga.service.http.Exchange;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Context;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/audit")
@Tag(name = "Audit", description = "Who changed what. A project's admin sees the records of that project alone.")
public final class AuditResource {
    private static final int USUAL_PAGE = 100;
    private static final int LARGEST_PAGE = 1000;

    private final AuditLog log;

    public record AuditPage(
            List<AuditRecord> records,

            @Schema(description = "The `before` of the next page; null on the last") @Nullable
            Long next) {}

    AuditResource(AuditLog log) {
        this.log = log;
    }

    @GET
    @Operation(summary = "List the audit log, the newest first")
    @Parameter(name = "project", in = QUERY, schema = @Schema(type = ARRAY, implementation = String.class))
    @Parameter(
            name = "actor",
            in = QUERY,
            description = "An id or a name",
            schema = @Schema(type = ARRAY, implementation = String.class))
    @Parameter(name = "action", in = QUERY, schema = @Schema(type = ARRAY, implementation = Action.class))
    @Parameter(name = "target", in = QUERY, schema = @Schema(type = ARRAY, implementation = String.class))
    @Parameter(name = "since", in = QUERY, description = "Inclusive", schema = @Schema(implementation = Instant.class))
    @Parameter(name = "until", in = QUERY, description = "Exclusive", schema = @Schema(implementation = Instant.class))
    @Parameter(
            name = "before",
            in = QUERY,
            description = "Only lower ids",
            schema = @Schema(type = INTEGER, format = "int64"))
    @Parameter(
            name = "limit",
            in = QUERY,
            schema =
                    @Schema(type = INTEGER, minimum = "1", maximum = "" + LARGEST_PAGE, defaultValue = "" + USUAL_PAGE))
    public Uni<AuditPage> listAudit(@Context RoutingContext context) {
        Exchange request = new Exchange(context);
        int limit = request.number("limit", 1, LARGEST_PAGE).orElse(USUAL_PAGE);
        return log.newest(new Selection(request), limit + 1)
                .map(records -> records.size() > limit
                        ? new AuditPage(
                                records.subList(0, limit),
                                records.get(limit - 1).id())
                        : new AuditPage(records, null));
    }
}
