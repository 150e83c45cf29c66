package dev.virga.mapping.revision;

import dev.virga.Virga;
import dev.virga.error.VirgaException;
import dev.virga.service.revision.ProjectFolder;
import dev.virga.service.revision.Redaction;
import java.util.List;
import java.util.Map;

/** Opens a revision just as query-service will, and checks it against its databases. */
public final class Validation {
    private Validation() {}

    /** It blocks. The secrets are the only variables that the project sees. */
    public static List<String> warnings(Archive archive, Map<String, String> secrets) {
        try (ProjectFolder folder = ProjectFolder.unpack(archive.zip())) {
            Redaction redaction = Redaction.of(folder.path(), secrets);
            try (Virga virga =
                    Virga.builder().project(folder.path()).variables(secrets).open()) {
                return virga.validate().stream().map(redaction::apply).toList();
            } catch (VirgaException e) {
                throw redaction.apply(e);
            }
        }
    }
}
