package dev.virga.languages.project;

import dev.virga.model.confine.Confinement;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a user gives Virga to work on: a project, loose mappings, or both.
 *
 * @param project a folder with a virga.yaml, or that file itself
 * @param mappings files to read after the project's own
 * @param database a JDBC URL, which replaces the project's only database
 * @param variables the only source of values for {@code ${NAME}}
 * @param confinement what the project may reach, on a server; null for the user's own
 */
public record Inputs(
        @Nullable Path project,
        List<Path> mappings,
        @Nullable String database,
        @Nullable String baseIri,
        Map<String, String> variables,
        @Nullable Confinement confinement) {
    public Inputs(
            @Nullable Path project,
            List<Path> mappings,
            @Nullable String database,
            @Nullable String baseIri,
            Map<String, String> variables) {
        this(project, mappings, database, baseIri, variables, null);
    }

    Reach reach() {
        return confinement == null ? new Reach.Anywhere() : new Reach.Confined(confinement.dataFolders());
    }

    /** Without the URL and the variables, which hold passwords. */
    @Override
    public String toString() {
        return "Inputs[project=" + project + ", mappings=" + mappings + "]";
    }
}
