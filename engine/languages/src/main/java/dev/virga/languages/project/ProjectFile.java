package dev.virga.languages.project;

import static java.util.Objects.requireNonNull;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.languages.syntax.Messages;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What virga.yaml says, with its keys checked, its variables not yet replaced, and no other file opened. */
record ProjectFile(
        Path path,
        String name,
        Sources sources,
        Map<String, Deferred<FunctionDefinition>> functions,
        List<Mapping> mappings,
        Optional<Setting> baseIri,
        boolean injectiveTemplates,
        Needs needs) {
    private static final String FILE_NAME = "virga.yaml";

    record Mapping(Deferred<TextFile> file, Optional<String> source) {}

    /** Reads the project file of a folder, or the given file itself. */
    static ProjectFile read(Path project) {
        Path path = (Files.isDirectory(project) ? project.resolve(FILE_NAME) : project).toAbsolutePath();
        if (!Files.exists(project)) {
            throw new VirgaException(
                    ErrorCode.INVALID_PROJECT,
                    "there is no project at " + project + "; give a folder with a " + FILE_NAME);
        }
        if (!Files.exists(path)) {
            throw new VirgaException(ErrorCode.INVALID_PROJECT, "the project's folder has no " + FILE_NAME);
        }
        Yaml root = Yaml.parse(new TextFile(path, String.valueOf(path.getFileName())));
        root.refuse("reasoning with an ontology", "ontology", "existentialReasoning");
        root.refuse("showing invented nodes", "inventedNodes");
        root.allowOnly("name", "sources", "functions", "mappings", "baseIri", "injectiveTemplates", "reasoning");
        root.find("reasoning").ifPresent(ProjectFile::requireNoReasoning);

        Needs needs = new Needs(requireNonNull(path.getParent()));
        Sources sources =
                root.find("sources").map(all -> Sources.read(all, needs)).orElse(Sources.NONE);
        FunctionKinds kinds = new FunctionKinds(needs, sources);
        Map<String, Deferred<FunctionDefinition>> functions = new LinkedHashMap<>();
        root.find("functions")
                .ifPresent(all -> all.entries().forEach((name, yaml) -> functions.put(name, kinds.read(yaml))));
        return new ProjectFile(
                path,
                root.find("name").map(ProjectFile::name).orElseGet(() -> folderName(path)),
                sources,
                functions,
                root.itemsOf("mappings").stream()
                        .map(item -> mapping(item, sources, needs))
                        .toList(),
                root.find("baseIri").map(needs::value),
                root.find("injectiveTemplates").map(Yaml::truth).orElse(false),
                needs);
    }

    private static String folderName(Path file) {
        Path name = requireNonNull(file.normalize().getParent()).getFileName();
        return name == null ? "project" : name.toString();
    }

    private static String name(Yaml name) {
        if (name.text().isBlank() || name.text().contains("${")) {
            throw name.error("'name' cannot be empty or hold a variable");
        }
        return name.text();
    }

    private static void requireNoReasoning(Yaml reasoning) {
        String regime = reasoning.text();
        if (!regime.equals("none")) {
            throw reasoning.error(Messages.unsupported("'reasoning: " + regime + "'") + "; the only value is none");
        }
    }

    private static Mapping mapping(Yaml mapping, Sources sources, Needs needs) {
        if (!mapping.isMap()) {
            return new Mapping(needs.file(mapping), Optional.empty());
        }
        mapping.allowOnly("file", "source");
        return new Mapping(
                needs.file(mapping.get("file")), mapping.find("source").map(sources::database));
    }
}
