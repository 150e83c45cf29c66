package dev.virga.languages.project;

import dev.virga.error.SecretMask;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The variables of a project that serve for more than a connection, and so may turn up in its plans and its graph. */
public final class ShownVariables {
    private ShownVariables() {}

    /** The others stay out of it: no plan holds them, and to hide a query's constant would confirm a guess at one. */
    public static SecretMask mask(Path project, Map<String, String> variables) {
        Map<String, String> shown = new HashMap<>(variables);
        shown.keySet()
                .retainAll(ProjectFile.read(project, new Reach.Anywhere())
                        .needs()
                        .shown()
                        .keySet());
        return SecretMask.of(shown);
    }

    /** An answer is never redacted, so a credential must not get into one. */
    public static void refuseCredentials(Path project, Map<String, String> variables) {
        Needs needs = ProjectFile.read(project, new Reach.Anywhere()).needs();
        needs.shown().forEach((name, setting) -> {
            if (needs.isPassword(name) || SecretMask.isCredential(name, variables.getOrDefault(name, ""))) {
                throw setting.error("${" + name + "} is a credential, by its name, its value or its use, and here"
                        + " readers could see it; use it only in a source's url, user or password, or a linker's url");
            }
        });
    }
}
