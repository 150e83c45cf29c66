package dev.virga.mapping.draft;

import dev.virga.Virga;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.insight.Vocabulary;
import dev.virga.mapping.draft.DraftPreview.DraftProblem;
import dev.virga.mapping.draft.DraftPreview.PreviewQuad;
import dev.virga.preview.Preview;
import dev.virga.service.problem.Problem;
import dev.virga.service.problem.ProblemException;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/api/v1/projects/{project}/draft/preview")
@Tag(name = "Drafts")
public final class PreviewResource {
    private static final int USUAL_QUADS = 100;
    private static final int MOST_QUADS = 5_000;

    private final Drafts drafts;

    public record PreviewRequest(
            Draft draft,

            @Schema(description = "Take quads from this mapping alone") @Nullable
            String file,

            @Schema(description = "Of quads; " + USUAL_QUADS + " by default", minimum = "1", maximum = "" + MOST_QUADS)
            @Nullable
            Integer limit) {}

    PreviewResource(Drafts drafts) {
        this.drafts = drafts;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Check a draft, and show a few quads of each rule",
            description = "Mistakes are the usual state of a text being typed, so they are `problems` in a 200.")
    public Uni<DraftPreview> previewDraft(@RestPath String project, PreviewRequest body) {
        PreviewRequest request = Fields.body(body);
        int limit = Fields.limit(request.limit(), USUAL_QUADS, MOST_QUADS);
        List<DraftProblem> problems = new ArrayList<>();
        return drafts.preview(project, request.draft(), draft -> preview(draft, request.file(), limit, problems))
                .onFailure(failure -> failure instanceof VirgaException || ProblemException.hasStatus(failure, 422))
                .recoverWithItem(failure -> {
                    problems.add(problem(failure));
                    return new DraftPreview(problems, List.of(), List.of(), false, null);
                });
    }

    private static DraftPreview preview(Unpacked draft, @Nullable String file, int limit, List<DraftProblem> problems) {
        try (Virga virga = draft.graph().openDraft(mistake -> problems.add(problem(draft.shown(mistake))))) {
            Vocabulary vocabulary = virga.vocabulary();
            Preview preview = virga.preview(file == null ? rule -> true : rulesOf(draft, file), limit);
            preview.failures().forEach(failure -> problems.add(problem(draft.shown(failure))));
            return new DraftPreview(
                    problems.stream().distinct().toList(),
                    draft.shown(preview.warnings()),
                    preview.quads().stream().map(PreviewQuad::of).toList(),
                    preview.more(),
                    vocabulary);
        }
    }

    private static Predicate<Location> rulesOf(Unpacked draft, String file) {
        Optional<String> wanted = draft.file(file);
        return rule -> wanted.isPresent() && wanted.equals(draft.file(rule.file()));
    }

    private static DraftProblem problem(Throwable failure) {
        return DraftProblem.of(Problem.of(failure));
    }
}
