package dev.virga.languages.project;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What it takes to send a project elsewhere. It is read without the values of the variables.
 *
 * @param variables the names used as {@code ${NAME}}
 * @param files the project file and every file that it names, relative to the folder and as written
 */
public record ProjectOutline(String name, Set<String> variables, List<Path> files) {
    public static ProjectOutline of(Path project) {
        ProjectFile file = ProjectFile.read(project);
        List<Setting> values = new ArrayList<>();
        for (ProjectFile.Source source : file.sources().values()) {
            values.add(source.url());
            source.user().ifPresent(values::add);
            source.password().ifPresent(values::add);
        }
        Set<Path> files = new LinkedHashSet<>();
        files.add(requireNonNull(file.path().getFileName()));
        for (ProjectFile.Function function : file.functions().values()) {
            switch (function) {
                case ProjectFile.Template(Setting template) -> values.add(template);
                case ProjectFile.Table(Setting table) -> files.add(fixedPath(table));
            }
        }
        file.mappings().forEach(mapping -> files.add(fixedPath(mapping.file())));
        file.baseIri().ifPresent(values::add);
        Set<String> variables = new LinkedHashSet<>();
        values.forEach(value -> variables.addAll(value.variables()));
        return new ProjectOutline(file.name(), Collections.unmodifiableSet(variables), List.copyOf(files));
    }

    private static Path fixedPath(Setting file) {
        if (!file.variables().isEmpty()) {
            throw file.error("a project that is sent to a server cannot have a variable in a path");
        }
        return file.path(Map.of());
    }
}
