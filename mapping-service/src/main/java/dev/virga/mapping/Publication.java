package dev.virga.mapping;

import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** The reply to a publication. */
@Schema(requiredProperties = {"revision", "warnings"})
public record Publication(String revision, List<String> warnings) {
    static Publication of(Publisher.Outcome outcome) {
        return new Publication(outcome.revision(), outcome.warnings());
    }
}
