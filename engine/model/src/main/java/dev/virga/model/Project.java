package dev.virga.model;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a user's files say, before any source has been asked.
 *
 * @param injectiveTemplates the user's word that no template gives one term for two different tuples of values
 * @param warnings what the readers found legal but suspect
 */
public record Project(
        String name,
        Map<String, Database> sources,
        Map<String, DataFile> files,
        Map<String, FunctionDefinition> functions,
        List<Rule> rules,
        @Nullable String baseIri,
        boolean injectiveTemplates,
        List<String> warnings,
        Outputs outputs) {

    public Project withRules(List<Rule> others) {
        return new Project(name, sources, files, functions, others, baseIri, injectiveTemplates, warnings, outputs);
    }
}
