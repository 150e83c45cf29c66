package dev.virga.runtime.function;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.Evaluator;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.FunctionHost;
import dev.virga.model.FunctionReport;
import dev.virga.model.Project;
import dev.virga.model.UriFunction;
import dev.virga.planner.compile.FunctionUse;
import dev.virga.planner.plan.Lists;
import dev.virga.plugin.Match;
import dev.virga.runtime.source.Session;
import dev.virga.runtime.source.Sources;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** The loaded functions of one project, and calls of them by name. */
public final class ProjectFunctions implements AutoCloseable {
    /** A linker may need a request to someone else's service for each value. */
    private static final int LINKER_SAMPLE = 50;

    /** Queries notice a false {@code total} or {@code prefix} themselves, but not this, so it is worth a longer look. */
    private static final int INJECTIVE_SAMPLE = 50_000;

    private final Project project;
    private final Sources sources;
    private final BiFunction<String, Session, List<FunctionUse>> uses;
    private final Map<String, UriFunction> functions = new LinkedHashMap<>();

    public ProjectFunctions(
            Project project, FunctionHost host, Sources sources, BiFunction<String, Session, List<FunctionUse>> uses) {
        this.uses = uses;
        this.project = project;
        this.sources = sources;
        try (Session session = new Session(sources)) {
            project.functions().forEach((name, definition) -> functions.put(name, host.load(name, definition)));
            Lists.only(functions.values(), UriFunction.Query.class)
                    .forEach(table -> new DatabaseTable(table, session).verify());
        } catch (RuntimeException failure) {
            close();
            throw failure;
        }
    }

    public Map<String, UriFunction> all() {
        return functions;
    }

    /** A function as a plan can call it inside a formula, where no template is inlined. Fails for the wrong number of arguments. */
    public UriFunction forFormulas(String name, int arguments, Location rule) {
        UriFunction function = named(name);
        try (Session session = new Session(sources)) {
            OptionalInt arity = arity(function, session);
            if (arity.orElse(arguments) != arguments) {
                throw new VirgaException(
                        ErrorCode.INVALID_MAPPING, rule, wrongArity(name, arity.orElseThrow(), arguments));
            }
            return function instanceof UriFunction.Template
                    ? new UriFunction.Computed(name, function.traits(), arity, true, evaluator(function, session))
                    : function;
        }
    }

    private static String wrongArity(String name, int arity, int given) {
        return "the function " + name + " takes " + arity + " argument(s), not " + given;
    }

    public List<Optional<String>> forward(String name, List<List<String>> tuples) {
        UriFunction function = named(name);
        try (Session session = new Session(sources)) {
            arity(function, session)
                    .ifPresent(arity -> tuples.forEach(tuple -> {
                        if (tuple.size() != arity) {
                            throw new VirgaException(ErrorCode.UNSUPPORTED, wrongArity(name, arity, tuple.size()));
                        }
                    }));
            return evaluator(function, session).forward(tuples);
        }
    }

    public List<Optional<List<List<Match>>>> inverse(String name, List<String> iris) {
        try (Session session = new Session(sources)) {
            return evaluator(named(name), session).inverse(iris);
        }
    }

    /** With a limit that suits the function. */
    public FunctionReport check(String name) {
        FunctionDefinition definition = definition(name);
        int limit = definition.traits().injective() ? INJECTIVE_SAMPLE : FunctionReport.DEFAULT_LIMIT;
        return check(name, definition instanceof FunctionDefinition.Linker ? LINKER_SAMPLE : limit);
    }

    public FunctionReport check(String name, int limit) {
        UriFunction function = named(name);
        try (Session session = new Session(sources)) {
            Sample sample = Sample.of(uses.apply(name, session), limit, session);
            return Check.run(function, definition(name).traits(), evaluator(function, session), sample);
        }
    }

    /** Checks every function, and fails for a fault. A failure whose code is {@code tolerated} is returned as a warning. */
    public List<String> validate(Set<ErrorCode> tolerated, Consumer<FunctionReport> reports) {
        List<String> warnings = new ArrayList<>();
        for (String name : functions.keySet()) {
            try {
                FunctionReport report = check(name);
                reports.accept(report);
                if (!report.faults().isEmpty()) {
                    throw new VirgaException(
                            ErrorCode.INVALID_DATA, definition(name).location(), String.join("\n", report.faults()));
                }
            } catch (VirgaException failure) {
                if (!tolerated.contains(failure.code())) {
                    throw failure;
                }
                warnings.add(String.valueOf(failure.getMessage()));
            }
        }
        return warnings;
    }

    private Evaluator evaluator(UriFunction function, Session session) {
        return Evaluators.of(function, session, project.baseIri());
    }

    private static OptionalInt arity(UriFunction function, Session session) {
        return switch (function) {
            case UriFunction.Template template ->
                OptionalInt.of(template.definition().parameters().size());
            case UriFunction.Table table -> OptionalInt.of(table.arity());
            case UriFunction.Query query -> OptionalInt.of(new DatabaseTable(query, session).arity());
            case UriFunction.Computed computed -> computed.arity();
            case UriFunction.Text text -> OptionalInt.empty();
        };
    }

    private FunctionDefinition definition(String name) {
        return Objects.requireNonNull(project.functions().get(named(name).name()));
    }

    private UriFunction named(String name) {
        UriFunction function = functions.get(name);
        if (function == null) {
            throw new VirgaException(
                    ErrorCode.UNKNOWN_FUNCTION,
                    "the project has no function " + name
                            + (functions.isEmpty() ? "" : "; it has " + String.join(", ", functions.keySet())));
        }
        return function;
    }

    @Override
    public void close() {
        Lists.only(functions.values(), UriFunction.Computed.class)
                .forEach(function -> function.evaluator().close());
    }
}
