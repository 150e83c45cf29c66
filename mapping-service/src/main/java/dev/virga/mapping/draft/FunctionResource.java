package dev.virga.mapping.draft;

import static jakarta.ws.rs.core.MediaType.APPLICATION_JSON;

import dev.virga.Virga;
import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.FunctionReport;
import dev.virga.service.function.FunctionReplies;
import dev.virga.service.function.FunctionReplies.ForwardResults;
import dev.virga.service.function.FunctionReplies.InverseResults;
import dev.virga.service.problem.Problem;
import dev.virga.service.problem.ProblemException;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The replies are those of a published function, and query-service's part of the contract describes them. */
@Path("/api/v1/projects/{project}/draft/functions/{function}")
@Tag(name = "Drafts")
@Consumes(APPLICATION_JSON)
public final class FunctionResource {
    private static final Set<ErrorCode> WRONG_CALLS = Set.of(ErrorCode.UNKNOWN_FUNCTION, ErrorCode.UNSUPPORTED);

    private final Drafts drafts;

    public record DraftForwardRequest(
            Draft draft,
            @Schema(description = "A list for each call") List<List<String>> arguments) {}

    public record DraftInverseRequest(Draft draft, List<String> iris) {}

    public record DraftCheckRequest(
            Draft draft,

            @Schema(description = "Of distinct source values", minimum = "1") @Nullable
            Integer limit) {}

    FunctionResource(Drafts drafts) {
        this.drafts = drafts;
    }

    @POST
    @Path("forward")
    @Operation(summary = "Call a draft's function, whatever state its mappings are in")
    @APIResponse(
            responseCode = "200",
            description = "A result for each call, in order",
            content = @Content(mediaType = APPLICATION_JSON, schema = @Schema(ref = "ForwardResults")))
    public Uni<ForwardResults> forwardDraftFunction(
            @RestPath String project, @RestPath String function, DraftForwardRequest body) {
        List<List<String>> tuples = Fields.list(Fields.body(body).arguments(), "arguments");
        tuples.forEach(tuple -> Fields.list(tuple, "arguments"));
        return drafts.use(
                project,
                body.draft(),
                draft -> call(
                        draft.graph().openFunctions(),
                        virga -> FunctionReplies.forward(tuples, virga.forward(function, tuples))));
    }

    @POST
    @Path("inverse")
    @Operation(summary = "Call the inverse of a draft's function, whatever state its mappings are in")
    @APIResponse(
            responseCode = "200",
            description = "A result for each IRI, in order",
            content = @Content(mediaType = APPLICATION_JSON, schema = @Schema(ref = "InverseResults")))
    public Uni<InverseResults> invertDraftFunction(
            @RestPath String project, @RestPath String function, DraftInverseRequest body) {
        List<String> iris = Fields.list(Fields.body(body).iris(), "iris");
        return drafts.use(
                project,
                body.draft(),
                draft -> call(
                        draft.graph().openFunctions(),
                        virga -> FunctionReplies.inverse(iris, virga.inverse(function, iris))));
    }

    @POST
    @Path("check")
    @Operation(summary = "Run a draft's function on the values that its rules pass to it")
    @APIResponse(
            responseCode = "200",
            description = "The report. Its lists of values hold only the first examples.",
            content = @Content(mediaType = APPLICATION_JSON, schema = @Schema(ref = "CheckReport")))
    public Uni<FunctionReport> checkDraftFunction(
            @RestPath String project, @RestPath String function, DraftCheckRequest body) {
        boolean limited = Fields.body(body).limit() != null;
        int limit = Fields.limit(body.limit(), FunctionReport.DEFAULT_LIMIT, Integer.MAX_VALUE);
        return drafts.use(
                project,
                body.draft(),
                draft -> call(
                        draft.graph().openDraft(FunctionResource::refuse),
                        virga -> limited ? virga.check(function, limit) : virga.check(function)));
    }

    /** A report on only some of the rules would mislead. */
    private static void refuse(VirgaException mistake) {
        throw mistake;
    }

    /** Once the draft is open, a wrong name or number of arguments has the status that it has for a published function. */
    private static <T> T call(Virga opened, Function<Virga, T> call) {
        try (opened) {
            return call.apply(opened);
        } catch (VirgaException failure) {
            throw WRONG_CALLS.contains(failure.code()) ? new ProblemException(Problem.of(failure)) : failure;
        }
    }
}
