package dev.virga;

import dev.virga.error.ErrorCode;
import dev.virga.error.SecretMask;
import dev.virga.error.VirgaException;
import dev.virga.insight.Explanation;
import dev.virga.model.Budget;
import dev.virga.model.Internal;
import dev.virga.model.Limit;
import dev.virga.planner.parse.Request;
import dev.virga.planner.place.Program;
import dev.virga.runtime.execute.Execution;
import dev.virga.runtime.execute.Phases;
import dev.virga.runtime.row.Rows;
import dev.virga.runtime.row.Stopwatch;
import dev.virga.runtime.write.Writers;
import java.io.OutputStream;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.jena.query.QueryException;
import org.jspecify.annotations.Nullable;

/** One run of a planned SPARQL query. */
public final class Query {
    private final Engine engine;
    private final SecretMask inPlans;
    private final Engine.Question question;
    private Engine.@Nullable Planned planned;
    private final Budget budget;
    private final long start = System.nanoTime();
    private volatile List<String> warnings = List.of();

    Query(Engine engine, SecretMask inPlans, Engine.Question question) {
        this.engine = engine;
        this.inPlans = inPlans;
        this.question = question;
        this.budget = engine.budget();
    }

    Engine.Planned planned() {
        if (planned == null) {
            planned = timed(() -> engine.plan(question, Stopwatch.OFF));
        }
        return planned;
    }

    /** Whether the answer is RDF (CONSTRUCT, DESCRIBE), and so needs a format that {@link Format#isRdf is RDF}. */
    public boolean givesRdf() {
        return planned().request().form() instanceof Request.Construct;
    }

    /**
     * Runs the query and streams its answer, blocking while {@code out} does. Nothing is written before the first row
     * has arrived, and after a failure the document is left unfinished. The stream is flushed, not closed.
     */
    public void write(Format format, OutputStream out) {
        warnings = timed(() -> run(format, new StoppableOutput(out, budget)));
    }

    private <T> T timed(Supplier<T> work) {
        return budget.within(Limit.QUERY_SECONDS, start, work);
    }

    private List<String> run(Format format, OutputStream out) {
        Request request = planned().request();
        return execute(planned(), Stopwatch.OFF, (execution, program) -> {
            try (Rows rows = rows(request, execution, program)) {
                write(request, rows, format, out);
            }
            return engine.warnings(execution);
        });
    }

    private <T> T execute(Engine.Planned plan, Stopwatch watch, BiFunction<Execution, Program, T> work) {
        Execution execution = engine.execution(plan.dataset(), watch);
        try (execution) {
            return work.apply(execution, engine.program(plan, execution, watch));
        } catch (QueryException inJena) {
            execution.check();
            throw new VirgaException(
                    ErrorCode.UNSUPPORTED, null, "the query cannot be evaluated: " + inJena.getMessage(), inJena);
        } catch (StackOverflowError tooDeep) {
            throw DeepStack.exhausted();
        }
    }

    private static Rows rows(Request request, Execution execution, Program program) {
        return switch (request.form()) {
            case Request.Select select -> execution.rows(program, select.variables());
            case Request.Ask ask -> execution.rows(program, List.of());
            case Request.Construct construct -> execution.triples(program, construct);
        };
    }

    private static void write(Request request, Rows rows, Format format, OutputStream out) {
        switch (request.form()) {
            case Request.Select select -> Writers.solutions(format, rows, out);
            case Request.Ask ask -> Writers.bool(format, rows.next(), out);
            case Request.Construct construct -> Writers.triples(format, rows, request.prefixes(), out);
        }
    }

    /** After {@link #write}: what is suspect in the mappings, and in the files that it read, such as an iterator that matches nothing. */
    public List<String> warnings() {
        return warnings;
    }

    /** The rules used, the plan, the SQL, and what runs where. For people: the layout may change. */
    public String explain() {
        return explanation(false).text();
    }

    /** The same in parts, and with times. To {@code analyze} is to run the query too, and to discard its answer. */
    @Internal
    public Explanation explanation(boolean analyze) {
        return timed(() -> {
            Stopwatch watch = Stopwatch.started();
            Engine.Planned plan = engine.plan(question, watch);
            return execute(plan, watch, (execution, program) -> {
                Long rows = analyze ? discard(plan.request(), execution, program, watch) : null;
                return execution.explain(program, rows, inPlans);
            });
        });
    }

    /** Writes the answer in the protocol's default format, to nowhere, and counts its rows. */
    private long discard(Request request, Execution execution, Program program, Stopwatch watch) {
        Format format = request.form() instanceof Request.Construct ? Format.TURTLE : Format.JSON;
        try (CountedRows rows = new CountedRows(watch, () -> rows(request, execution, program))) {
            return watch.time(Phases.WRITE, () -> {
                write(request, rows, format, new StoppableOutput(OutputStream.nullOutputStream(), budget));
                return rows.count();
            });
        }
    }

    /** Stops {@link #write} from another thread, in the database too. It may block briefly. */
    public void cancel() {
        budget.cancel();
    }
}
