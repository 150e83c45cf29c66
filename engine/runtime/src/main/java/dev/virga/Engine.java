package dev.virga;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.FunctionHost;
import dev.virga.model.FunctionReport;
import dev.virga.model.Project;
import dev.virga.planner.compile.Mapping;
import dev.virga.planner.parse.Request;
import dev.virga.planner.place.Claim;
import dev.virga.planner.place.Dataset;
import dev.virga.planner.place.Planner;
import dev.virga.planner.place.Program;
import dev.virga.planner.plan.Lists;
import dev.virga.runtime.execute.Dump;
import dev.virga.runtime.execute.Execution;
import dev.virga.runtime.function.ProjectFunctions;
import dev.virga.runtime.row.Rows;
import dev.virga.runtime.source.Metadata;
import dev.virga.runtime.source.Session;
import dev.virga.runtime.source.Sources;
import dev.virga.runtime.write.Writers;
import java.io.OutputStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** What stands behind the facade: one compiled project, its sources, and the plans of recent queries. */
final class Engine implements AutoCloseable {
    /** In characters of query text, with a fixed charge for each plan. */
    private static final int PLAN_CACHE_SIZE = 2_000_000;

    private static final int CHARGE_PER_STATEMENT = 2_000;

    private final Project project;
    private final Sources sources;
    private final ProjectFunctions functions;
    private final Mapping mapping;
    private final Planner planner;
    private final Cache<Key, Planned> plans = Caffeine.newBuilder()
            .maximumWeight(PLAN_CACHE_SIZE)
            .weigher((Key key, Planned plan) -> key.sparql().length()
                    + CHARGE_PER_STATEMENT * (1 + plan.program().statements().size()))
            .executor(Runnable::run)
            .build();

    private record Key(String sparql, List<String> defaultGraphs, List<String> namedGraphs) {}

    record Planned(Request request, Dataset dataset, Program program) {}

    Engine(Project project, FunctionHost host) {
        this.project = project;
        sources = new Sources(project);
        try {
            functions = new ProjectFunctions(project, host, sources);
        } catch (RuntimeException failure) {
            sources.close();
            throw failure;
        }
        try (Session session = new Session(sources)) {
            mapping = Mapping.compile(project, functions.all(), new Metadata(session));
        } catch (RuntimeException failure) {
            functions.close();
            sources.close();
            throw failure;
        }
        planner = new Planner(mapping);
    }

    Planned plan(String sparql, List<String> defaultGraphs, List<String> namedGraphs) {
        Key key = new Key(sparql, List.copyOf(defaultGraphs), List.copyOf(namedGraphs));
        return DeepStack.ifNeeded(() -> plans.get(key, this::plan));
    }

    private Planned plan(Key key) {
        Request request =
                Request.parse(key.sparql(), Objects.requireNonNullElse(project.baseIri(), "http://localhost/"));
        boolean own = key.defaultGraphs().isEmpty() && key.namedGraphs().isEmpty();
        Dataset dataset = own
                ? Dataset.of(request.from(), request.fromNamed())
                : Dataset.of(key.defaultGraphs(), key.namedGraphs());
        return new Planned(request, dataset, planner.plan(request.algebra(), dataset));
    }

    Execution execution(Dataset dataset) {
        return new Execution(sources, planner, dataset);
    }

    String explain(Program program) {
        try (Execution execution = execution(Dataset.WHOLE)) {
            return execution.explain(program);
        }
    }

    Report materialize(Format format, OutputStream out, boolean strict) {
        Optional<VirgaException> conflict = planner.oneCanonicalForm().flatMap(this::refute);
        if (strict && conflict.isPresent()) {
            throw conflict.get();
        }
        try (Execution execution = execution(Dataset.WHOLE);
                Dump dump = new Dump(execution, planner.quads(), strict)) {
            Writers.quads(format, dump, Map.of(), out);
            Report report = dump.report();
            return conflict.<Report>map(fault -> new WithFault(report, fault)).orElse(report);
        }
    }

    ProjectFunctions functions() {
        return functions;
    }

    List<String> validate(Set<ErrorCode> tolerated, Consumer<FunctionReport> reports) {
        sources.validateFiles();
        Set<String> warnings = new LinkedHashSet<>(Lists.concat(project.warnings(), mapping.warnings()));
        for (Claim claim : planner.claims()) {
            Optional<VirgaException> refutation = Optional.empty();
            try {
                refutation = refute(claim);
            } catch (VirgaException failure) {
                if (!tolerated.contains(failure.code())) {
                    throw failure;
                }
                warnings.add(String.valueOf(failure.getMessage()));
            }
            if (refutation.isPresent()) {
                throw refutation.get();
            }
        }
        warnings.addAll(functions.validate(tolerated, reports));
        return List.copyOf(warnings);
    }

    private Optional<VirgaException> refute(Claim claim) {
        try (Execution execution = execution(Dataset.WHOLE);
                Rows rows = execution.rows(claim.refutation(), claim.evidence())) {
            if (!rows.next()) {
                return Optional.empty();
            }
            List<String> evidence = IntStream.range(0, claim.evidence().size())
                    .mapToObj(column -> rows.cell(column).text())
                    .toList();
            return Optional.of(claim.failure().apply(evidence));
        }
    }

    @Override
    public void close() {
        functions.close();
        sources.close();
    }
}
