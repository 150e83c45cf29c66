package dev.virga.host;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.languages.project.ProjectReader;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.Traits;
import dev.virga.service.revision.Confinements;
import dev.virga.service.revision.Deployment;
import dev.virga.service.revision.Redaction;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.jena.sys.JenaSystem;

/** The functions that one revision of a project declares. */
public record Declarations(UUID project, Map<String, FunctionDefinition> functions, Redaction redaction) {
    @RegisterForReflection
    record Summary(String name, String kind, boolean injective, boolean total, String prefix) {}

    static Declarations read(Deployment deployment, Path folder) {
        JenaSystem.init();
        return new Declarations(
                deployment.project(),
                ProjectReader.functions(folder, deployment.secrets(), Confinements.operators()),
                Redaction.of(folder, deployment.secrets()));
    }

    public FunctionDefinition get(String name) {
        FunctionDefinition definition = functions.get(name);
        if (definition == null) {
            throw new VirgaException(
                    ErrorCode.UNKNOWN_FUNCTION,
                    "the project has no function '%s'; it has %s"
                            .formatted(name, functions.isEmpty() ? "none" : String.join(", ", functions.keySet())));
        }
        return definition;
    }

    List<Summary> summaries() {
        return functions.keySet().stream().map(this::summary).toList();
    }

    Summary summary(String name) {
        Traits traits = get(name).traits();
        return new Summary(name, kind(get(name)), traits.injective(), traits.total(), redaction.apply(traits.prefix()));
    }

    private static String kind(FunctionDefinition definition) {
        return switch (definition) {
            case FunctionDefinition.Template template -> "template";
            case FunctionDefinition.Table table -> "table";
            case FunctionDefinition.Query query -> "table";
            case FunctionDefinition.Expression expression -> "expression";
            case FunctionDefinition.Script script -> "script";
            case FunctionDefinition.Wasm module -> "wasm";
            case FunctionDefinition.Java jar -> "java";
            case FunctionDefinition.Linker linker ->
                switch (linker.method()) {
                    case FunctionDefinition.Linker.Spotlight spotlight -> "spotlight";
                    case FunctionDefinition.Linker.Reconcile reconcile -> "reconcile";
                    case FunctionDefinition.Linker.Labels labels -> "labels";
                };
        };
    }
}
