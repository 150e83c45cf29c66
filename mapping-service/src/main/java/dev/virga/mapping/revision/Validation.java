package dev.virga.mapping.revision;

import dev.virga.Virga;
import dev.virga.error.ErrorCode;
import dev.virga.service.function.FunctionService;
import dev.virga.service.function.RemoteFunctions;
import dev.virga.service.project.OpenProject;
import dev.virga.service.revision.Deployment;
import java.util.List;
import java.util.Set;

/** Opens a revision just as query-service will, and checks it against its databases. */
public final class Validation {
    /** A plugin that fails on some value, or a linker that is down, fails only the requests that need it. */
    private static final Set<ErrorCode> FAULTS_OF_A_REQUEST =
            Set.of(ErrorCode.FUNCTION_FAILED, ErrorCode.FUNCTION_UNAVAILABLE);

    private Validation() {}

    /** It blocks. The secrets are the only variables that the project sees. */
    public static List<String> warnings(Deployment draft, FunctionService functions) {
        try (RemoteFunctions host = RemoteFunctions.eager(functions, draft)) {
            OpenProject<Virga> project = OpenProject.of(
                    draft,
                    folder -> Virga.builder()
                            .project(folder)
                            .variables(draft.secrets())
                            .host(host)
                            .open(),
                    Virga::close);
            return project.finish(virga -> virga.validate(FAULTS_OF_A_REQUEST, report -> {})).stream()
                    .map(project.redaction()::apply)
                    .toList();
        }
    }
}
