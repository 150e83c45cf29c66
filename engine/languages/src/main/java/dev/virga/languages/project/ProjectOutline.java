package dev.virga.languages.project;

import static java.util.Objects.requireNonNull;

import dev.virga.languages.datalog.Scope;
import dev.virga.model.Database;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What it takes to send a project elsewhere. It is read without the values of the variables.
 *
 * @param variables the names used as {@code ${NAME}}
 * @param files the project file and the files that it needs but jars and ledgers, relative to the folder and inside it
 */
public record ProjectOutline(String name, Set<String> variables, List<Path> files) {
    /** Stands in for every database, since none is opened. */
    private static final Database ANY_DATABASE = new Database("", "", null, null);

    /** With the files that its mappings and CSVW metadata name. */
    public static ProjectOutline of(Path project) {
        ProjectFile file = ProjectFile.read(project, new Reach.Portable());
        FileFinder finder = portable(file);
        Map<String, String> none = Map.of();
        String baseIri = file.baseIri()
                .map(base -> base.variables().isEmpty() ? base.expand(none) : "http://example.org/")
                .orElse(null);
        Context context = new Context(finder, Map.of("", ANY_DATABASE), file.metadata(none), baseIri);
        file.needs().files().forEach(setting -> finder.declared(finder.named(setting, none)));
        context.files()
                .declare(
                        file.sources().files(),
                        source -> source.withoutSettings().with(none));
        Scope scope = new Scope(Set.of(), Map.of(), null, Map.of(), baseIri);
        file.mappings().stream()
                .map(mapping -> mapping.open(none, context))
                .filter(mapping -> mapping.language().namesFiles())
                .forEach(mapping -> mapping.read(context, scope));
        Set<Path> files = new LinkedHashSet<>(List.of(requireNonNull(file.path().getFileName())));
        files.addAll(finder.all());
        return new ProjectOutline(file.name(), file.needs().variables(), List.copyOf(files));
    }

    /** Checks the project file alone: its keys, and that its paths are fixed and, if relative, stay inside the folder. */
    public static void check(Path project) {
        portable(ProjectFile.read(project, new Reach.Portable()));
    }

    private static FileFinder portable(ProjectFile file) {
        for (Setting path : file.needs().files()) {
            if (!path.variables().isEmpty()) {
                throw path.error("a project that is sent to a server cannot have a variable in a path");
            }
        }
        return file.needs().finder(Map.of());
    }
}
