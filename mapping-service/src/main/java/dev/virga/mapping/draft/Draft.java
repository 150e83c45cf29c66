package dev.virga.mapping.draft;

import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A project as an editor has it. */
public record Draft(
        @Schema(description = "The id of the stored revision to start from; with none, there are only the files")
        @Nullable
        String revision,

        @Schema(description = "Text that replaces or adds a file, by its path; null removes the file") @Nullable
        Map<String, @Nullable String> files,

        @Schema(description = "These hold in place of the stored ones of their names") @Nullable
        Map<String, String> secrets) {

    /** Without the files and the secrets. */
    @Override
    public String toString() {
        return "Draft[revision=" + revision + "]";
    }
}
