package dev.virga.languages.project;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What it takes to send a project elsewhere. It is read without the values of the variables.
 *
 * @param variables the names used as {@code ${NAME}}
 * @param files the project file and every file that it names but jars and ledgers, relative to the folder and as written
 */
public record ProjectOutline(String name, Set<String> variables, List<Path> files) {
    public static ProjectOutline of(Path project) {
        ProjectFile file = ProjectFile.read(project);
        Set<Path> files = new LinkedHashSet<>();
        files.add(requireNonNull(file.path().getFileName()));
        file.needs().files().forEach(setting -> files.add(fixedPath(setting)));
        return new ProjectOutline(file.name(), file.needs().variables(), List.copyOf(files));
    }

    private static Path fixedPath(Setting file) {
        if (!file.variables().isEmpty()) {
            throw file.error("a project that is sent to a server cannot have a variable in a path");
        }
        return file.path(Map.of());
    }
}
