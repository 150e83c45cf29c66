package dev.virga.languages.project;

import static java.util.Objects.requireNonNull;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.languages.syntax.Messages;
import dev.virga.model.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What virga.yaml says, with its keys checked, its variables not yet replaced, and no other file opened. */
record ProjectFile(
        Path path,
        String name,
        Map<String, Source> sources,
        Map<String, Function> functions,
        List<Mapping> mappings,
        Optional<Setting> baseIri,
        boolean injectiveTemplates) {
    private static final String FILE_NAME = "virga.yaml";
    private static final List<String> LATER_KINDS =
            List.of("expression", "script", "wasm", "java", "spotlight", "reconcile", "labels");

    record Source(Setting url, Optional<Setting> user, Optional<Setting> password) {}

    sealed interface Function {
        /** The template, or the file. */
        Setting setting();
    }

    record Template(Setting setting) implements Function {}

    record Table(Setting setting) implements Function {}

    record Mapping(Setting file, Optional<String> source) {}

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

        Map<String, Source> sources = new LinkedHashMap<>();
        root.find("sources").ifPresent(all -> all.entries().forEach((name, yaml) -> sources.put(name, source(yaml))));
        Map<String, Function> functions = new LinkedHashMap<>();
        root.find("functions")
                .ifPresent(all -> all.entries().forEach((name, yaml) -> functions.put(name, function(yaml))));
        return new ProjectFile(
                path,
                root.find("name").map(ProjectFile::name).orElseGet(() -> folderName(path)),
                sources,
                functions,
                root.find("mappings").stream()
                        .flatMap(all -> all.items().stream())
                        .map(item -> mapping(item, sources.keySet()))
                        .toList(),
                root.find("baseIri").map(Setting::of),
                root.find("injectiveTemplates").map(Yaml::truth).orElse(false));
    }

    Path folder() {
        return requireNonNull(path.getParent());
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

    private static Source source(Yaml source) {
        if (!source.isMap()) {
            throw source.error("the source '" + source.key() + "' must be written as { url: \"jdbc:...\" }");
        }
        source.refuse("a file as a source", "file", "delimiter", "encoding", "sheet", "metadata");
        source.allowOnly("url", "user", "password");
        return new Source(
                Setting.of(source.get("url")),
                source.find("user").map(Setting::of),
                source.find("password").map(Setting::of));
    }

    private static Function function(Yaml function) {
        if (function.find("kind").isEmpty()) {
            function.allowOnly("kind", "template", "file");
        }
        Yaml kind = function.get("kind");
        if (LATER_KINDS.contains(kind.text())) {
            throw kind.error(
                    Messages.unsupported("the function kind '" + kind.text() + "'") + "; use template or table");
        }
        function.refuse("declaring a function's properties", "injective", "total", "prefix");
        return switch (kind.text()) {
            case "template" -> {
                function.allowOnly("kind", "template");
                yield new Template(Setting.of(function.get("template")));
            }
            case "table" -> {
                function.refuse("a table function read from a database", "source", "query");
                function.refuse("normalising a table function's arguments", "normalize");
                function.allowOnly("kind", "file");
                yield new Table(Setting.of(function.get("file")));
            }
            default -> throw kind.error(Messages.unknown("function kind", kind.text(), List.of("template", "table")));
        };
    }

    private static Mapping mapping(Yaml mapping, Set<String> sources) {
        if (!mapping.isMap()) {
            return new Mapping(Setting.of(mapping), Optional.empty());
        }
        mapping.allowOnly("file", "source");
        Optional<Yaml> source = mapping.find("source");
        if (source.isPresent() && !sources.contains(source.get().text())) {
            throw source.get().error(Messages.unknown("source", source.get().text(), sources));
        }
        return new Mapping(Setting.of(mapping.get("file")), source.map(Yaml::text));
    }
}
