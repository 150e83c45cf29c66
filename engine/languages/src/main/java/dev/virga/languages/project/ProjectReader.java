package dev.virga.languages.project;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.languages.datalog.DatalogReader;
import dev.virga.languages.datalog.Scope;
import dev.virga.languages.obda.ObdaDocument;
import dev.virga.languages.obda.ObdaReader;
import dev.virga.languages.r2rml.R2rmlReader;
import dev.virga.languages.syntax.Messages;
import dev.virga.model.DataFile;
import dev.virga.model.Database;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.Iris;
import dev.virga.model.Project;
import dev.virga.model.Rule;
import dev.virga.model.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a user's inputs into one project. It opens files, but no database and no address. */
public final class ProjectReader {
    private static final String LOOSE_SOURCE = "db";

    private final Inputs inputs;
    private final Map<String, Database> sources = new LinkedHashMap<>();
    private final Map<String, Database> ownDatabases = new LinkedHashMap<>();
    private final Map<String, DataFile> files = new LinkedHashMap<>();
    private final Map<String, FunctionDefinition> functions = new LinkedHashMap<>();
    private final List<Rule> rules = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private @Nullable String declaredBase;
    private @Nullable String documentBase;

    private ProjectReader(Inputs inputs) {
        this.inputs = inputs;
    }

    public static Project read(Inputs inputs) {
        return new ProjectReader(inputs).project();
    }

    /** The ledger file of each linker. Only the variables in those paths need be set. */
    public static Map<String, Path> ledgers(Path project, Map<String, String> variables) {
        Map<String, Path> ledgers = new LinkedHashMap<>();
        ProjectFile.read(project).needs().ledgers().forEach((name, path) -> ledgers.put(name, path.with(variables)));
        return ledgers;
    }

    private Project project() {
        Optional<ProjectFile> file = Optional.ofNullable(inputs.project()).map(ProjectFile::read);
        if (inputs.mappings().isEmpty()
                && file.map(found -> found.mappings().isEmpty()).orElse(true)) {
            throw invalid("there is no mapping; list one under 'mappings' in virga.yaml, or give one with -m");
        }
        readBase(file.flatMap(ProjectFile::baseIri));
        readSources(file.map(ProjectFile::sources).orElse(Sources.NONE));
        file.ifPresent(this::readFunctionsAndMappings);
        for (Path mapping : inputs.mappings()) {
            readMapping(new TextFile(mapping, mapping.toString()), Optional.empty(), onlySource());
        }
        sources.putAll(ownDatabases);
        String baseIri = declaredBase != null ? declaredBase : documentBase;
        RuleChecks checks = new RuleChecks(baseIri, warnings::add);
        functions.values().forEach(checks::check);
        rules.forEach(checks::check);
        return new Project(
                file.map(ProjectFile::name).orElseGet(this::nameOfFirstMapping),
                Collections.unmodifiableMap(sources),
                Collections.unmodifiableMap(files),
                Collections.unmodifiableMap(functions),
                List.copyOf(rules),
                baseIri,
                file.map(ProjectFile::injectiveTemplates).orElse(false),
                List.copyOf(warnings));
    }

    private String nameOfFirstMapping() {
        return String.valueOf(inputs.mappings().getFirst().getFileName()).replaceFirst("(?<=.)\\..*", "");
    }

    private void readBase(Optional<Setting> setting) {
        String problem = "the base IRI must be a valid absolute IRI, such as http://example.org/";
        declaredBase = inputs.baseIri();
        if (declaredBase != null && !Iris.isValid(declaredBase)) {
            throw invalid(problem);
        }
        if (declaredBase == null && setting.isPresent()) {
            declaredBase = setting.get().expand(inputs.variables());
            if (!Iris.isValid(declaredBase)) {
                throw setting.get().error(problem);
            }
        }
    }

    private void readSources(Sources declared) {
        declared.files().forEach((name, file) -> files.put(name, file.with(inputs.variables())));
        Set<String> databases = declared.databases().keySet();
        String url = inputs.database();
        if (url == null) {
            declared.databases().forEach((name, database) -> sources.put(name, database.with(inputs.variables())));
        } else if (databases.size() > 1) {
            throw invalid("--db cannot tell which database to replace, since the project has several: "
                    + String.join(", ", databases) + "; set their URLs in virga.yaml or its variables");
        } else {
            String name = databases.stream().findFirst().orElse(LOOSE_SOURCE);
            if (files.containsKey(name)) {
                throw invalid(
                        "--db adds a source named '" + name + "', but a file has that name in virga.yaml; rename it");
            }
            sources.put(name, new Database(name, url, null, null));
        }
    }

    private void readFunctionsAndMappings(ProjectFile file) {
        file.functions().forEach((name, function) -> functions.put(name, function.with(inputs.variables())));
        for (ProjectFile.Mapping mapping : file.mappings()) {
            readMapping(mapping.file().with(inputs.variables()), mapping.source(), Optional.empty());
        }
    }

    /** R2RML and OBDA read from {@code source}. Datalog names its sources, and an undeclared one is the {@code fallback}. */
    private void readMapping(TextFile file, Optional<String> source, Optional<String> fallback) {
        String text = file.read();
        List<Rule> read = switch (Language.of(file.name(), text)) {
            case R2RML -> readR2rml(file, text, source.or(this::onlySource));
            case OBDA -> readObda(file, text, source.or(this::onlySource));
            case DATALOG -> {
                if (sources.isEmpty() && files.isEmpty()) {
                    throw noSource(file);
                }
                if (source.isPresent()) {
                    warnings.add(file.name() + ": 'source' has no effect on Datalog, whose rules name their sources");
                }
                yield DatalogReader.read(
                        file.name(),
                        text,
                        new Scope(sources.keySet(), files.keySet(), fallback.orElse(null), functions, declaredBase));
            }
        };
        if (read.isEmpty()) {
            throw Messages.invalidMapping(new Location(file.name(), 0), "the mapping has no triples map or rule");
        }
        rules.addAll(read);
    }

    private List<Rule> readR2rml(TextFile file, String text, Optional<String> source) {
        R2rmlReader.Mapping mapping = R2rmlReader.read(
                file.name(), text, () -> source.orElseThrow(() -> noSource(file)), declaredBase, warnings::add);
        if (documentBase == null) {
            documentBase = mapping.base();
        }
        return mapping.rules();
    }

    /** A file's own connection counts only where the user has given no database. */
    private List<Rule> readObda(TextFile file, String text, Optional<String> source) {
        ObdaDocument document = ObdaDocument.parse(file.name(), text);
        Optional<Database> own = document.connection().filter(unused -> sources.isEmpty());
        own.ifPresent(database -> ownDatabases.put(database.name(), database));
        String name = own.map(Database::name).or(() -> source).orElseThrow(() -> noSource(file));
        if (own.isEmpty() && document.connection().isPresent()) {
            warnings.add(
                    file.name() + ": [SourceDeclaration] is ignored, and the source '" + name + "' is read instead");
        }
        return ObdaReader.read(document, name, functions, declaredBase);
    }

    private Optional<String> onlySource() {
        return sources.size() == 1 ? sources.keySet().stream().findFirst() : Optional.empty();
    }

    private VirgaException noSource(TextFile file) {
        String detail = sources.isEmpty()
                ? "there is no database for this mapping; declare one under 'sources' in virga.yaml, or give --db"
                : "the project has several databases, so say which one this mapping reads, as in { file: " + file.name()
                        + ", source: " + sources.keySet().iterator().next() + " }";
        return new VirgaException(ErrorCode.INVALID_PROJECT, new Location(file.name(), 0), detail);
    }

    private static VirgaException invalid(String detail) {
        return new VirgaException(ErrorCode.INVALID_PROJECT, detail);
    }
}
