package dev.virga.mapping;

import java.util.List;

/** The reply to a publication. */
public record Publication(String revision, List<String> warnings) {
    static Publication of(Publisher.Outcome outcome) {
        return new Publication(outcome.revision(), outcome.warnings());
    }
}
