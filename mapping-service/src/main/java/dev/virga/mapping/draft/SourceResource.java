package dev.virga.mapping.draft;

import static java.util.Objects.requireNonNullElse;

import dev.virga.browse.SampleRows;
import dev.virga.browse.SourceBrowser;
import dev.virga.browse.SourceTables;
import dev.virga.browse.StartingMapping;
import dev.virga.browse.TableName;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.function.BiFunction;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Of a draft, only the one source needs to be right. */
@Path("/api/v1/projects/{project}/draft/sources/{source}")
@Tag(name = "Drafts")
@Consumes(MediaType.APPLICATION_JSON)
public final class SourceResource {
    private static final int USUAL_ROWS = 20;

    private final Drafts drafts;

    public record TablesRequest(Draft draft) {}

    public record RowsRequest(
            Draft draft,
            @Nullable String schema,
            String table,

            @Schema(description = USUAL_ROWS + " by default", minimum = "1", maximum = "" + SourceBrowser.MOST_ROWS)
            @Nullable
            Integer limit) {}

    public record StartingMappingRequest(
            Draft draft,
            String baseIri,

            @Schema(description = "All of them, if none are given") @Nullable
            List<TableName> tables) {}

    SourceResource(Drafts drafts) {
        this.drafts = drafts;
    }

    @POST
    @Path("tables")
    @Operation(summary = "Connect to a draft's source, and list its tables with their columns and keys")
    public Uni<SourceTables> listDraftTables(@RestPath String project, @RestPath String source, TablesRequest body) {
        return browse(project, Fields.body(body).draft(), source, (browser, draft) -> browser.tables());
    }

    @POST
    @Path("rows")
    @Operation(summary = "Show the first rows of a table")
    public Uni<SampleRows> sampleDraftRows(@RestPath String project, @RestPath String source, RowsRequest body) {
        String table = Fields.required(Fields.body(body).table(), "table");
        int limit = Fields.limit(body.limit(), USUAL_ROWS, SourceBrowser.MOST_ROWS);
        return browse(project, body.draft(), source, (browser, draft) -> browser.rows(body.schema(), table, limit));
    }

    @POST
    @Path("mapping")
    @Operation(summary = "Write the Direct Mapping of a source's tables, as Datalog to start from")
    public Uni<StartingMapping> startDraftMapping(
            @RestPath String project, @RestPath String source, StartingMappingRequest body) {
        String baseIri = Fields.required(Fields.body(body).baseIri(), "baseIri");
        List<TableName> tables = Fields.list(requireNonNullElse(body.tables(), List.of()), "tables");
        tables.forEach(table -> Fields.required(table.name(), "tables[].name"));
        return browse(project, body.draft(), source, (browser, draft) -> {
            StartingMapping mapping = browser.mapping(baseIri, tables);
            return new StartingMapping(mapping.text(), draft.shown(mapping.warnings()));
        });
    }

    private <T> Uni<T> browse(String project, Draft given, String source, BiFunction<SourceBrowser, Unpacked, T> look) {
        return drafts.use(project, given, draft -> {
            try (SourceBrowser browser = draft.project().sources().browse(source)) {
                return look.apply(browser, draft);
            }
        });
    }
}
