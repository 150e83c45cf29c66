package dev.virga.languages.project;

import static java.util.Objects.requireNonNull;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.languages.syntax.Messages;
import dev.virga.model.DataFile;
import dev.virga.model.Database;
import dev.virga.model.Outputs;
import dev.virga.model.Project;
import dev.virga.model.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * One source, read without the rest of its project.
 *
 * @param project has this source, and nothing else
 * @param iterator what Datalog rules iterate over, in JSON or XML
 */
public record LoneSource(String name, Project project, String iterator) {
    public static LoneSource read(Inputs inputs, String name) {
        Path path = inputs.project();
        String url = inputs.database();
        if (path == null) {
            if (url == null) {
                throw new VirgaException(ErrorCode.INVALID_PROJECT, "there is no source; give a project or a database");
            }
            return of(new Database(name, url, null, null));
        }
        Reach reach = inputs.reach();
        Path file = ProjectFile.locate(path);
        Yaml root = ProjectFile.parse(file, warning -> {});
        Map<String, Yaml> declared = root.find("sources").map(Yaml::entries).orElse(Map.of());
        Yaml source = declared.get(name);
        if (source == null) {
            throw root.error(Messages.unknown("source", name, declared.keySet()));
        }
        Needs needs = new Needs(requireNonNull(file.getParent()), reach);
        Sources sources = Sources.read(Map.of(name, source), needs);
        return sources.files().isEmpty()
                ? of(requireNonNull(Databases.given(sources, inputs).get(name)))
                : ofFile(name, sources.files(), root.itemsOf("metadata"), needs, inputs.variables());
    }

    private static LoneSource of(Database database) {
        String name = database.name();
        return new LoneSource(name, project(name, Map.of(name, database), Map.of()), "");
    }

    private static LoneSource ofFile(
            String name,
            Map<String, FileSource> files,
            List<Yaml> metadata,
            Needs needs,
            Map<String, String> variables) {
        List<Deferred<TextFile>> shared = metadata.stream().map(needs::data).toList();
        Context context = new Context(
                needs.finder(variables),
                Map.of(),
                shared.stream().map(file -> file.with(variables)).toList(),
                null);
        context.files().declare(files, source -> source.with(variables));
        return new LoneSource(
                name,
                project(name, Map.of(), context.files().all()),
                requireNonNull(files.get(name)).iterator());
    }

    private static Project project(String name, Map<String, Database> databases, Map<String, DataFile> files) {
        return new Project(name, databases, files, Map.of(), List.of(), null, false, List.of(), Outputs.NONE);
    }
}
