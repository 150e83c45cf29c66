package dev.virga;

import dev.virga.browse.SourceBrowser;
import dev.virga.dump.Compression;
import dev.virga.dump.Outlet;
import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.SecretMask;
import dev.virga.error.VirgaException;
import dev.virga.functions.Functions;
import dev.virga.functions.fno.Builtin;
import dev.virga.insight.Vocabulary;
import dev.virga.languages.project.Inputs;
import dev.virga.languages.project.LoneSource;
import dev.virga.languages.project.ProjectReader;
import dev.virga.languages.project.ShownVariables;
import dev.virga.model.FunctionHost;
import dev.virga.model.FunctionReport;
import dev.virga.model.Internal;
import dev.virga.model.Limits;
import dev.virga.model.Outputs;
import dev.virga.model.Project;
import dev.virga.model.confine.Confinement;
import dev.virga.planner.place.Dataset;
import dev.virga.planner.plan.Lists;
import dev.virga.plugin.Match;
import dev.virga.preview.Preview;
import dev.virga.runtime.preview.Previewer;
import dev.virga.runtime.preview.Salvage;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.jena.sys.JenaSystem;
import org.jspecify.annotations.Nullable;

/**
 * A project's databases, seen as one RDF graph. It is safe to share between threads, and holds connection pools until
 * it is closed. Failures are {@link dev.virga.error.VirgaException}s.
 */
public final class Virga implements AutoCloseable {
    private final Engine engine;
    private final SecretMask inPlans;

    private Virga(SecretMask inPlans, Engine engine) {
        this.inPlans = inPlans;
        this.engine = engine;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Parses and plans a query. */
    public Query query(String sparql) {
        return query(sparql, List.of(), List.of());
    }

    /** The same, over the protocol's dataset, which replaces the query's own unless both lists are empty. */
    public Query query(String sparql, List<String> defaultGraphs, List<String> namedGraphs) {
        Query query = prepare(sparql, defaultGraphs, namedGraphs);
        query.planned();
        return query;
    }

    /** The same, but it returns at once and plans on first use, so that {@link Query#cancel} can stop that too. */
    @Internal
    public Query prepare(String sparql, List<String> defaultGraphs, List<String> namedGraphs) {
        return new Query(
                engine, inPlans, new Engine.Question(sparql, List.copyOf(defaultGraphs), List.copyOf(namedGraphs)));
    }

    /** Writes the whole graph. If {@code strict}, an invalid IRI or an ill-typed literal is a failure. */
    public Report materialize(Format format, OutputStream out, boolean strict) {
        try (Materialization dump = materialization()) {
            return dump.strict(strict).write(new Outlet(format, Compression.NONE, out));
        }
    }

    /** The same, with more to say about it. */
    @Internal
    public Materialization materialization() {
        return new Materialization(engine);
    }

    /** The classes and properties that the rules can give. No data is read. */
    @Internal
    public Vocabulary vocabulary() {
        return engine.vocabulary(inPlans);
    }

    /** At most {@code limit} quads, from the first rows of each of these rules. The caller's budget limits its time. */
    @Internal
    public Preview preview(Predicate<Location> rules, int limit) {
        return Previewer.run(() -> engine.execution(Dataset.WHOLE), engine::warnings, rules, limit);
    }

    /** The targets and the prefixes of the mappings. */
    @Internal
    public Outputs outputs() {
        return engine.outputs();
    }

    /**
     * Checks what the project declares against the data, and runs each function on real values. Returns warnings, and
     * what each function covers. Opening has checked the rest.
     */
    public List<String> validate() {
        List<String> summaries = new ArrayList<>();
        List<String> warnings = validate(Set.of(), report -> summaries.addAll(report.summary()));
        return Lists.concat(warnings, summaries);
    }

    /**
     * The same, but returns only the warnings, and hands over each function's report before it fails for that. A function
     * whose check fails with a {@code tolerated} code gives only a warning.
     */
    @Internal
    public List<String> validate(Set<ErrorCode> tolerated, Consumer<FunctionReport> reports) {
        return engine.timed(() -> engine.validate(tolerated, reports));
    }

    /** What a function of the project gives for each tuple of arguments. */
    @Internal
    public List<Optional<String>> forward(String function, List<List<String>> tuples) {
        return engine.timed(() -> engine.functions().forward(function, tuples));
    }

    /** What its inverse gives for each IRI. */
    @Internal
    public List<Optional<List<List<Match>>>> inverse(String function, List<String> iris) {
        return engine.timed(() -> engine.functions().inverse(function, iris));
    }

    /** Runs it on values that the rules pass to it: as many as {@link #validate()} does. */
    @Internal
    public FunctionReport check(String function) {
        return engine.timed(() -> engine.functions().check(function));
    }

    /** The same, on at most {@code limit} values. */
    @Internal
    public FunctionReport check(String function, int limit) {
        return engine.timed(() -> engine.functions().check(function, limit));
    }

    @Override
    public void close() {
        engine.close();
    }

    /** The inputs: a project, loose mappings, or both. */
    public static final class Builder {
        private final List<Path> mappings = new ArrayList<>();
        private @Nullable Path project;
        private @Nullable String database;
        private @Nullable String baseIri;
        private Map<String, String> variables = Map.of();

        private @Nullable Confinement confinement;
        private FunctionHost host = new Functions();

        private List<Builtin> builtins = List.of();

        private Limits limits = Limits.DEFAULT;

        private Builder() {}

        /** A folder with a {@code virga.yaml}, or that file. */
        public Builder project(Path project) {
            this.project = project;
            return this;
        }

        /** Adds a mapping file. */
        public Builder mapping(Path file) {
            mappings.add(file);
            return this;
        }

        /** The JDBC URL of the only database, in place of the project's own. */
        public Builder database(String url) {
            database = url;
            return this;
        }

        public Builder baseIri(String iri) {
            baseIri = iri;
            return this;
        }

        /** The values of <code>${NAME}</code> in the project file. There are none unless given. */
        public Builder variables(Map<String, String> values) {
            variables = Map.copyOf(values);
            return this;
        }

        /**
         * For a server, which runs projects of others: this one reaches only its folder and what the operator allows.
         * The {@code functions} must load no jar of the project, keep ledgers of their own, and ask only allowed hosts.
         */
        @Internal
        public Builder confined(Confinement allowed, FunctionHost functions) {
            confinement = allowed;
            return host(functions);
        }

        /** Where the functions run, if not all in this process. */
        @Internal
        public Builder host(FunctionHost functions) {
            host = functions;
            return this;
        }

        /** FnO functions beyond Virga's own. */
        @Internal
        public Builder builtins(List<Builtin> more) {
            builtins = List.copyOf(more);
            return this;
        }

        /**
         * Opens one source, and neither the mappings, the functions nor the other sources, which may be absent or wrong.
         * With no project, the {@link #database} is the source.
         */
        @Internal
        public SourceBrowser browse(String source) {
            JenaSystem.init();
            return new SourceBrowser(LoneSource.read(inputs(), source), confinement, limits);
        }

        /** What one query may cost. */
        @Internal
        public Builder limits(Limits most) {
            limits = most;
            return this;
        }

        /** Reads the files, connects, and checks every rule against its source. */
        public Virga open() {
            JenaSystem.init();
            return open(ProjectReader.read(inputs()));
        }

        /** The same for a project that is being written: the mappings and rules that are wrong are reported and left out. */
        @Internal
        public Virga openDraft(Consumer<VirgaException> mistakes) {
            JenaSystem.init();
            return Salvage.open(ProjectReader.readDraft(inputs(), mistakes), this::open, mistakes);
        }

        /** With no rules, for calls of functions, whatever state the mappings are in. */
        @Internal
        public Virga openFunctions() {
            JenaSystem.init();
            return open(ProjectReader.readDraft(inputs(), mistake -> {}).withRules(List.of()));
        }

        private Inputs inputs() {
            return new Inputs(project, List.copyOf(mappings), database, baseIri, variables, confinement);
        }

        private Virga open(Project read) {
            SecretMask inPlans =
                    project == null || variables.isEmpty() ? SecretMask.NONE : ShownVariables.mask(project, variables);
            return new Virga(inPlans, new Engine(read, confinement, host, builtins, limits));
        }
    }
}
