package dev.virga.runtime.execute;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.virga.error.SecretMask;
import dev.virga.error.VirgaException;
import dev.virga.insight.Explanation;
import dev.virga.model.Budget;
import dev.virga.planner.parse.Request;
import dev.virga.planner.place.Claim;
import dev.virga.planner.place.Dataset;
import dev.virga.planner.place.OpSql;
import dev.virga.planner.place.Program;
import dev.virga.planner.place.Statement;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Table;
import dev.virga.planner.stage.Staging;
import dev.virga.runtime.dialect.Sql;
import dev.virga.runtime.mediator.Remarks;
import dev.virga.runtime.row.Rows;
import dev.virga.runtime.row.Stopwatch;
import dev.virga.runtime.row.Tuples;
import dev.virga.runtime.source.Session;
import dev.virga.runtime.source.Sources;
import dev.virga.runtime.specialise.Planners;
import dev.virga.runtime.specialise.Planning;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.iterator.QueryIterRoot;
import org.apache.jena.sparql.engine.main.QC;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;

/** One run of programs over one snapshot of the sources. */
public final class Execution implements AutoCloseable {
    /** Held for as long as the statement is: for as long as its query is in the plan cache. */
    private static final Cache<Select, Sql.Prepared> SQL =
            Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

    private final Sources sources;
    private final Session session;
    private final Calls calls;
    private final RunningStages stages;
    private final Planning planning;
    private final VirtualDataset graphs;
    private final AtomicBoolean cancelled = new AtomicBoolean();
    private final Memory memory;
    private final Budget.Hook stopJena;

    public Execution(Sources sources, Planners planners, Dataset dataset, Stopwatch watch) {
        this.sources = sources;
        this.session = new Session(sources, watch);
        this.memory = new Memory(session.budget());
        this.stopJena = session.budget().onStop(() -> cancelled.set(true));
        this.calls = new Calls(session);
        this.stages = new RunningStages(session, calls);
        this.planning = new Planning(planners, session, this::rows);
        this.graphs = new VirtualDataset(dataset, plan -> solutions(planning.program(plan)));
    }

    public Planning planning() {
        return planning;
    }

    /** What a strict run refuses in the data that has been read so far. */
    public List<VirgaException> faults() {
        return Lists.concat(Lists.flatMap(session.remarks(), Remarks::repairs), planning.faults());
    }

    /** What was suspect in it. */
    public List<String> warnings() {
        return Stream.concat(
                        session.remarks().stream().flatMap(file -> file.warnings().stream()),
                        planning.faults().stream().map(fault -> String.valueOf(fault.getMessage())))
                .distinct()
                .toList();
    }

    /** If all of the program is SQL, Jena plays no part. */
    public Rows rows(Program program, List<Var> variables) {
        return program.root() instanceof OpSql sql
                ? fetch(sql, variables)
                : new BindingRows(solutions(program), variables, session);
    }

    /** The distinct triples of a CONSTRUCT or DESCRIBE. */
    public Rows triples(Program program, Request.Construct form) {
        QueryIterator triples = Construction.triples(solutions(program), form, graphs.getDefaultGraph(), context());
        return new BindingRows(
                Memory.watched(triples, memory.share().keeping(JenaSettings.ROWS_BEFORE_SPILLING)),
                Construction.TRIPLE,
                session);
    }

    public Optional<VirgaException> refute(Claim claim) {
        try (Rows rows = rows(claim.refutation(), claim.evidence())) {
            if (!rows.next()) {
                return Optional.empty();
            }
            List<String> evidence = IntStream.range(0, claim.evidence().size())
                    .mapToObj(column -> rows.cell(column).text())
                    .toList();
            return Optional.of(claim.failure().apply(evidence));
        }
    }

    /** A guess at a statement's rows: those of the largest table that it reads. */
    public long estimate(Statement statement) {
        return statement.select().scans().stream()
                .mapToLong(scan -> session.estimate(scan.table()))
                .max()
                .orElse(1);
    }

    /** Whether plans are right for a file without its being loaded, so that it can be {@link #stream streamed}. */
    public boolean isPlain(Table.File file) {
        return sources.listings().whole(file).isPlain();
    }

    /** Gives each row of a plain file's listing, in an array that is used again. */
    public void stream(Table.File file, Consumer<byte[][]> reader) {
        session.stream(sources.listings().whole(file), reader);
    }

    /** With the times so far. {@code rows} is how many the program gave, if it has run. */
    public Explanation explain(Program program, @Nullable Long rows, SecretMask mask) {
        List<Explanation.Phase> phases = Phases.of(session.watch(), mask);
        return new Explainer(sources, calls, mask).explain(program, phases, rows);
    }

    public void cancel() {
        session.budget().cancel();
    }

    /** Throws if the run has failed or was cancelled, whatever Jena made of that. */
    public void check() {
        session.check();
    }

    @Override
    public void close() {
        stopJena.close();
        memory.close();
        session.close();
    }

    private Rows fetch(OpSql sql, List<Var> variables) {
        return new StatementRows(sql.statements(), variables, this::open);
    }

    public Tuples open(Statement statement) {
        Select select = statement.select();
        Tuples rows = statement.isStaged()
                ? session.open(Staging.run(select, stages))
                : session.open(select, SQL.get(select, sources::sql));
        if (statement.calls().isEmpty()) {
            return rows;
        }
        int width = select.columns().size();
        return session.watch().tuples(Phases.FUNCTIONS, () -> new CalledTuples(rows, width, statement.calls(), calls));
    }

    private QueryIterator solutions(Program program) {
        ExecutionContext context = context();
        return QC.execute(program.root(), QueryIterRoot.create(context), context);
    }

    private ExecutionContext context() {
        Context settings = JenaSettings.fresh();
        settings.set(ARQConstants.symCancelQuery, cancelled);
        QC.setFactory(settings, context -> new Operators(context, memory, sql -> fetch(sql, sql.variables())));
        return ExecutionContext.create(graphs, settings);
    }
}
