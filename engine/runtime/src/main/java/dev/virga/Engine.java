package dev.virga;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.virga.error.ErrorCode;
import dev.virga.error.SecretMask;
import dev.virga.error.VirgaException;
import dev.virga.functions.fno.Builtin;
import dev.virga.insight.Vocabulary;
import dev.virga.model.Budget;
import dev.virga.model.FunctionHost;
import dev.virga.model.FunctionReport;
import dev.virga.model.Limit;
import dev.virga.model.Limits;
import dev.virga.model.Outputs;
import dev.virga.model.Project;
import dev.virga.model.confine.Confinement;
import dev.virga.planner.compile.FunctionUse;
import dev.virga.planner.parse.Request;
import dev.virga.planner.place.Dataset;
import dev.virga.planner.place.Planner;
import dev.virga.planner.place.Program;
import dev.virga.runtime.execute.Execution;
import dev.virga.runtime.execute.Phases;
import dev.virga.runtime.fno.Lowering;
import dev.virga.runtime.function.ProjectFunctions;
import dev.virga.runtime.row.Stopwatch;
import dev.virga.runtime.source.Session;
import dev.virga.runtime.source.Sources;
import dev.virga.runtime.specialise.Planners;
import dev.virga.runtime.vocabulary.Survey;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What stands behind the facade: one compiled project, its sources, and the plans of recent queries. */
final class Engine implements AutoCloseable {
    /** In characters of query text, with a charge for each plan and for its parts. */
    private static final int PLAN_CACHE_SIZE = 2_000_000;

    private static final int CHARGE_PER_PLAN = 2_000;
    private static final int CHARGE_PER_BRANCH = 1_000;

    private final Project project;
    private final Limits limits;
    private final Sources sources;
    private final ProjectFunctions functions;
    private final Planners planners;
    private final Cache<Key, Planned> plans = Caffeine.newBuilder()
            .maximumWeight(PLAN_CACHE_SIZE)
            .weigher((Key key, Planned plan) -> key.question().sparql().length()
                    + (int) Math.min(plan.size(), PLAN_CACHE_SIZE)
                    + CHARGE_PER_PLAN
                    + CHARGE_PER_BRANCH * plan.program().branches())
            .executor(Runnable::run)
            .build();

    record Question(String sparql, List<String> defaultGraphs, List<String> namedGraphs) {}

    private record Key(Question question, Planner planner) {}

    /** The program is right for the data as it was last seen. */
    record Planned(Question question, Planner planner, Request request, Dataset dataset, Program program, long size) {}

    Engine(
            Project project,
            @Nullable Confinement confinement,
            FunctionHost host,
            List<Builtin> builtins,
            Limits limits) {
        this.limits = limits;
        this.project = project;
        sources = new Sources(project, confinement);
        try {
            functions = new ProjectFunctions(project, host, sources, this::uses);
        } catch (RuntimeException failure) {
            sources.close();
            throw failure;
        }
        try {
            planners = new Planners(Lowering.of(project, builtins, functions), functions.all(), sources);
        } catch (RuntimeException failure) {
            functions.close();
            sources.close();
            throw failure;
        }
    }

    private List<FunctionUse> uses(String function, Session session) {
        return planners.uses(function, session);
    }

    Budget budget() {
        return new Budget(limits);
    }

    <T> T timed(Supplier<T> work) {
        return budget().timed(work);
    }

    Planned plan(Question question, Stopwatch watch) {
        Budget.current().require(Limit.QUERY_LENGTH, question.sparql().length());
        return watch.time(Phases.PLAN, () -> plan(question, planners.latest(), watch));
    }

    /** Not inside the cache, where a slow plan would hold up others, which could then not be cancelled. */
    private Planned plan(Question question, Planner planner, Stopwatch watch) {
        Key key = new Key(question, planner);
        Planned planned = plans.getIfPresent(key);
        if (planned == null) {
            planned = planning(() -> plan(key, watch));
            plans.put(key, planned);
        }
        return planned;
    }

    private static <T> T planning(Supplier<T> work) {
        Budget budget = Budget.current();
        return DeepStack.ifNeeded(() -> budget.plan(work));
    }

    private Planned plan(Key key, Stopwatch watch) {
        Question question = key.question();
        String base = Objects.requireNonNullElse(project.baseIri(), "http://localhost/");
        Request request = watch.time(Phases.PARSE, () -> Request.parse(question.sparql(), base));
        boolean own =
                question.defaultGraphs().isEmpty() && question.namedGraphs().isEmpty();
        Dataset dataset = own
                ? Dataset.of(request.from(), request.fromNamed())
                : Dataset.of(question.defaultGraphs(), question.namedGraphs());
        Program program = key.planner().plan(request.algebra(), dataset);
        return new Planned(question, key.planner(), request, dataset, program, program.size());
    }

    /** The program for the data as one run sees it, optimised. */
    Program program(Planned planned, Execution execution, Stopwatch watch) {
        Function<Planner, Planned> plan =
                planner -> planner.equals(planned.planner()) ? planned : plan(planned.question(), planner, watch);
        return watch.time(Phases.PLAN, () -> {
            Program program = execution.planning().program(plan.andThen(Planned::program));
            planning(program::statements);
            return program;
        });
    }

    Execution execution(Dataset dataset) {
        return execution(dataset, Stopwatch.OFF);
    }

    Execution execution(Dataset dataset, Stopwatch watch) {
        return new Execution(sources, planners, dataset, watch);
    }

    Vocabulary vocabulary(SecretMask mask) {
        return Survey.of(planners.rules(), outputs().prefixes(), sources.listings(), mask);
    }

    Outputs outputs() {
        return project.outputs();
    }

    List<String> warnings(Execution execution) {
        return Stream.of(project.warnings(), planners.warnings(), execution.warnings())
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    ProjectFunctions functions() {
        return functions;
    }

    List<String> validate(Set<ErrorCode> tolerated, Consumer<FunctionReport> reports) {
        Set<String> warnings = new LinkedHashSet<>();
        try (Execution execution = execution(Dataset.WHOLE)) {
            execution.planning().readPlainFiles();
            Optional<VirgaException> refutation = Optional.empty();
            try {
                refutation = execution.planning().forAllData().claims().stream()
                        .flatMap(claim -> execution.refute(claim).stream())
                        .findFirst();
            } catch (VirgaException failure) {
                if (!tolerated.contains(failure.code())) {
                    throw failure;
                }
                warnings.add(String.valueOf(failure.getMessage()));
            }
            if (refutation.isPresent()) {
                throw refutation.get();
            }
            warnings.addAll(warnings(execution));
        }
        warnings.addAll(functions.validate(tolerated, reports));
        return List.copyOf(warnings);
    }

    @Override
    public void close() {
        functions.close();
        sources.close();
    }
}
