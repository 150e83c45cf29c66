package dev.virga.languages.project;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.languages.datalog.Scope;
import dev.virga.languages.rml.RmlReader.Mapping;
import dev.virga.languages.rml.graph.Vocabulary;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.Iris;
import dev.virga.model.Outputs;
import dev.virga.model.Project;
import dev.virga.model.Rule;
import dev.virga.model.TextFile;
import dev.virga.model.confine.Confinement;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a user's inputs into one project. It opens files, but no database and no address. */
public final class ProjectReader {
    private final Inputs inputs;
    private final ProjectFile file;
    private final Context context;
    private final Map<String, FunctionDefinition> functions;

    private ProjectReader(Inputs inputs, ProjectFile file) {
        this.inputs = inputs;
        this.file = file;
        Map<String, String> variables = inputs.variables();
        FileFinder finder = file.needs().finder(variables);
        String baseIri = baseIri(inputs, file.baseIri());
        context = new Context(finder, Databases.given(file.sources(), inputs), file.metadata(variables), baseIri);
        file.warnings().forEach(context::warn);
        context.files().declare(file.sources().files(), source -> source.with(variables));
        functions = functions(file, variables);
        functions
                .values()
                .forEach(function ->
                        function.text().ifPresent(text -> text.warnings().forEach(context::warn)));
    }

    public static Project read(Inputs inputs) {
        ProjectFile file = projectFile(inputs);
        if (inputs.mappings().isEmpty() && file.mappings().isEmpty()) {
            throw new VirgaException(
                    ErrorCode.INVALID_PROJECT,
                    "there is no mapping; list one under 'mappings' in virga.yaml, or give one with -m");
        }
        return new ProjectReader(inputs, file).project(mistake -> {
            throw mistake;
        });
    }

    /** A project that is being written. It needs no mapping, and those of its own that cannot be read are left out. */
    public static Project readDraft(Inputs inputs, Consumer<VirgaException> mistakes) {
        return new ProjectReader(inputs, projectFile(inputs)).project(mistakes);
    }

    private static ProjectFile projectFile(Inputs inputs) {
        Reach reach = inputs.reach();
        return Optional.ofNullable(inputs.project())
                .map(project -> ProjectFile.read(project, reach))
                .orElseGet(() -> ProjectFile.none(nameOfFirstMapping(inputs), reach));
    }

    /** The functions alone, of a project on a server. No mapping is opened. */
    public static Map<String, FunctionDefinition> functions(
            Path project, Map<String, String> variables, Confinement confinement) {
        ProjectFile file = ProjectFile.read(project, new Reach.Confined(confinement.dataFolders()));
        file.needs().finder(variables);
        return functions(file, variables);
    }

    /** The ledger file of each linker. Only the variables in those paths need be set. */
    public static Map<String, Path> ledgers(Path project, Map<String, String> variables) {
        Map<String, Path> ledgers = new LinkedHashMap<>();
        ProjectFile.read(project, new Reach.Anywhere())
                .needs()
                .ledgers()
                .forEach((name, path) -> ledgers.put(name, path.with(variables)));
        return ledgers;
    }

    private Project project(Consumer<VirgaException> mistakes) {
        List<Mapping> mappings = mappings(mistakes);
        List<Rule> rules =
                mappings.stream().flatMap(mapping -> mapping.rules().stream()).toList();
        String baseIri = Optional.ofNullable(context.baseIri())
                .or(() -> mappings.stream()
                        .map(Mapping::base)
                        .filter(Objects::nonNull)
                        .findFirst())
                .orElse(null);
        RuleChecks checks = new RuleChecks(baseIri, context::warn);
        functions.values().forEach(checks::check);
        rules.forEach(checks::check);
        return new Project(
                file.name(),
                context.databases().all(),
                context.files().all(),
                functions,
                rules,
                baseIri,
                file.injectiveTemplates(),
                context.warnings(),
                outputs(mappings));
    }

    private Outputs outputs(List<Mapping> mappings) {
        Map<String, String> prefixes = new LinkedHashMap<>();
        mappings.forEach(mapping -> mapping.prefixes().forEach(prefixes::putIfAbsent));
        prefixes.values().removeIf(Vocabulary::isOnlyForMappings);
        return new Outputs(
                Map.copyOf(prefixes),
                mappings.stream().flatMap(mapping -> mapping.targets().stream()).toList(),
                Stream.of(
                                List.of(file.path()),
                                inputs.mappings(),
                                context.inputs(),
                                file.needs().paths(inputs.variables()))
                        .flatMap(List::stream)
                        .toList());
    }

    private List<Mapping> mappings(Consumer<VirgaException> mistakes) {
        List<Mapping> mappings = new ArrayList<>();
        for (ProjectFile.Mapping mapping : file.mappings()) {
            try {
                mappings.add(mapping.open(inputs.variables(), context).read(context, scope(null)));
            } catch (VirgaException mistake) {
                mistakes.accept(mistake);
            }
        }
        // In loose Datalog, any name stands for the only database.
        Scope loose = scope(context.databases().onlyGiven().orElse(null));
        for (Path path : inputs.mappings()) {
            TextFile mapping = new TextFile(path, path.toString());
            mappings.add(MappingFile.open(mapping, Optional.empty(), file.minimalCsvw(), context)
                    .read(context, loose));
        }
        return mappings;
    }

    private Scope scope(@Nullable String fallback) {
        Map<String, String> iterators = new LinkedHashMap<>();
        file.sources().files().forEach((name, source) -> iterators.put(name, source.iterator()));
        return new Scope(context.databases().givenNames(), iterators, fallback, functions, context.baseIri());
    }

    private static Map<String, FunctionDefinition> functions(ProjectFile file, Map<String, String> variables) {
        Map<String, FunctionDefinition> functions = new LinkedHashMap<>();
        file.functions().forEach((name, function) -> functions.put(name, function.with(variables)));
        return Collections.unmodifiableMap(functions);
    }

    private static String nameOfFirstMapping(Inputs inputs) {
        return inputs.mappings().stream()
                .findFirst()
                .map(first -> String.valueOf(first.getFileName()).replaceFirst("(?<=.)\\..*", ""))
                .orElse("");
    }

    private static @Nullable String baseIri(Inputs inputs, Optional<Setting> setting) {
        String problem = "the base IRI must be a valid absolute IRI, such as http://example.org/";
        String given = inputs.baseIri();
        if (given != null && !Iris.isValid(given)) {
            throw new VirgaException(ErrorCode.INVALID_PROJECT, problem);
        }
        if (given != null || setting.isEmpty()) {
            return given;
        }
        String declared = setting.get().expand(inputs.variables());
        if (!Iris.isValid(declared)) {
            throw setting.get().error(problem);
        }
        return declared;
    }
}
