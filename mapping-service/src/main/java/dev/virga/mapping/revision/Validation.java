package dev.virga.mapping.revision;

import dev.virga.Virga;
import dev.virga.error.ErrorCode;
import dev.virga.model.Budget;
import dev.virga.service.function.FunctionService;
import dev.virga.service.function.RemoteFunctions;
import dev.virga.service.project.OpenProject;
import dev.virga.service.revision.Deployment;
import java.util.List;
import java.util.Set;

/** Opens a revision just as query-service will, and checks it against its databases. */
public final class Validation {
    /** What the check of a function finds depends on today's data, and is looked into by the published project's routes. */
    private static final Set<ErrorCode> ONLY_WARNED_OF =
            Set.of(ErrorCode.FUNCTION_FAILED, ErrorCode.FUNCTION_UNAVAILABLE, ErrorCode.INVALID_DATA);

    private Validation() {}

    /** It blocks, until it ends or the budget is cancelled. Only a revision that passes adds its links to the ledgers. */
    public static List<String> warnings(Deployment draft, FunctionService functions, Budget budget) {
        try (RemoteFunctions host = RemoteFunctions.eager(functions, draft.asDraft())) {
            OpenProject<Virga> project = OpenProject.of(
                    draft,
                    folder ->
                            new Confined(folder, draft.secrets(), host).graph().open(),
                    Virga::close);
            List<String> warnings = project.finish(virga -> budget.run(() -> {
                List<String> found = virga.validate(ONLY_WARNED_OF, report -> {});
                host.keepLinks();
                return found;
            }));
            return warnings.stream().map(project.redaction()::apply).toList();
        }
    }
}
