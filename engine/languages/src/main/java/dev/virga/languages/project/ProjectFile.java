package dev.virga.languages.project;

import static java.util.Objects.requireNonNull;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.languages.syntax.Messages;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** What virga.yaml says, with its keys checked, its variables not yet replaced, and no other file opened. */
record ProjectFile(
        Path path,
        String name,
        Sources sources,
        Map<String, Deferred<FunctionDefinition>> functions,
        List<Mapping> mappings,
        List<Deferred<TextFile>> metadata,
        boolean minimalCsvw,
        Optional<Setting> baseIri,
        boolean injectiveTemplates,
        Needs needs,
        List<String> warnings) {
    private static final String FILE_NAME = "virga.yaml";

    record Mapping(Deferred<TextFile> file, Optional<String> source, boolean minimalCsvw) {
        MappingFile open(Map<String, String> variables, Context context) {
            return MappingFile.open(file.with(variables), source, minimalCsvw, context);
        }
    }

    private enum CsvwMode {
        STANDARD,
        MINIMAL
    }

    /** What loose mappings have in place of a project file. */
    static ProjectFile none(String name, Reach reach) {
        Needs needs = new Needs(Path.of("").toAbsolutePath(), reach);
        return new ProjectFile(
                needs.folder().resolve(FILE_NAME),
                name,
                Sources.NONE,
                Map.of(),
                List.of(),
                List.of(),
                false,
                Optional.empty(),
                false,
                needs,
                List.of());
    }

    /** The project file of a folder, or the given file itself. */
    static Path locate(Path project) {
        Path path = (Files.isDirectory(project) ? project.resolve(FILE_NAME) : project)
                .toAbsolutePath()
                .normalize();
        if (!Files.exists(project)) {
            throw new VirgaException(
                    ErrorCode.INVALID_PROJECT,
                    "there is no project at " + project + "; give a folder with a " + FILE_NAME);
        }
        if (!Files.exists(path)) {
            throw new VirgaException(ErrorCode.INVALID_PROJECT, "the project's folder has no " + FILE_NAME);
        }
        return path;
    }

    static Yaml parse(Path path, Consumer<String> warnings) {
        TextFile file = new TextFile(path, String.valueOf(path.getFileName()));
        return Yaml.parse(file.name(), file.read(warnings), ErrorCode.INVALID_PROJECT);
    }

    static ProjectFile read(Path project, Reach reach) {
        Path path = locate(project);
        List<String> warnings = new ArrayList<>();
        Yaml root = parse(path, warnings::add);
        root.refuse("reasoning with an ontology", "ontology", "existentialReasoning");
        root.refuse("showing invented nodes", "inventedNodes");
        root.allowOnly(
                "name",
                "sources",
                "functions",
                "mappings",
                "metadata",
                "csvwMode",
                "baseIri",
                "injectiveTemplates",
                "reasoning");
        root.find("reasoning").ifPresent(ProjectFile::requireNoReasoning);

        Needs needs = new Needs(requireNonNull(path.getParent()), reach);
        Sources sources = root.find("sources")
                .map(all -> Sources.read(all.entries(), needs))
                .orElse(Sources.NONE);
        FunctionKinds kinds = new FunctionKinds(needs, sources);
        Map<String, Deferred<FunctionDefinition>> functions = new LinkedHashMap<>();
        root.find("functions")
                .ifPresent(all -> all.entries().forEach((name, yaml) -> functions.put(name, kinds.read(yaml))));
        boolean minimalCsvw = isMinimal(root, false);
        return new ProjectFile(
                path,
                root.find("name").map(ProjectFile::name).orElseGet(() -> folderName(path)),
                sources,
                functions,
                root.itemsOf("mappings").stream()
                        .map(item -> mapping(item, sources, needs, minimalCsvw))
                        .toList(),
                root.itemsOf("metadata").stream().map(needs::data).toList(),
                minimalCsvw,
                root.find("baseIri").map(needs::value),
                root.find("injectiveTemplates").map(Yaml::truth).orElse(false),
                needs,
                List.copyOf(warnings));
    }

    List<TextFile> metadata(Map<String, String> variables) {
        return metadata.stream().map(file -> file.with(variables)).toList();
    }

    private static String folderName(Path file) {
        Path name = requireNonNull(file.getParent()).getFileName();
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

    private static Mapping mapping(Yaml mapping, Sources sources, Needs needs, boolean minimalCsvw) {
        if (!mapping.isMap()) {
            return new Mapping(needs.file(mapping), Optional.empty(), minimalCsvw);
        }
        mapping.allowOnly("file", "source", "csvwMode");
        return new Mapping(
                needs.file(mapping.get("file")),
                mapping.find("source").map(sources::database),
                isMinimal(mapping, minimalCsvw));
    }

    private static boolean isMinimal(Yaml owner, boolean otherwise) {
        return owner.find("csvwMode")
                .map(mode -> mode.choice("CSVW mode", CsvwMode.values()) == CsvwMode.MINIMAL)
                .orElse(otherwise);
    }
}
