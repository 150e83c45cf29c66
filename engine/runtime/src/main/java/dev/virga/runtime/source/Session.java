package dev.virga.runtime.source;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.Budget;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Table;
import dev.virga.runtime.dialect.Sql;
import dev.virga.runtime.mediator.Listing;
import dev.virga.runtime.mediator.Loaded;
import dev.virga.runtime.mediator.Outcome;
import dev.virga.runtime.mediator.Remarks;
import dev.virga.runtime.mediator.Workspace;
import dev.virga.runtime.row.Stopwatch;
import dev.virga.runtime.row.Tuples;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One query's or one dump's hold on the sources: a snapshot of each database and a version of each file, taken on first use. */
public final class Session implements Outcome, AutoCloseable {
    private static final int ROWS_PER_FETCH = 2000;
    private static final String MEDIATOR_PHASE = "mediator";
    private static final Pattern ESTIMATE = Pattern.compile(" rows=(\\d{1,12})");

    private final Sources sources;
    private final Map<Source, Connection> connections = new LinkedHashMap<>();
    private final Workspace workspace;
    private volatile @Nullable VirgaException failure;
    private final Budget budget = Budget.current();
    private final Budget.Hook stop;
    private final Stopwatch watch;
    private final boolean queues;
    private volatile boolean hasTurn;

    public Session(Sources sources) {
        this(sources, Stopwatch.OFF);
    }

    public Session(Sources sources, Stopwatch watch) {
        this(sources, watch, true);
    }

    private Session(Sources sources, Stopwatch watch, boolean queues) {
        this.watch = watch;
        this.queues = queues;
        this.sources = sources;
        this.workspace = sources.mediator().workspace(this);
        this.stop = budget.onStop(this::abort);
    }

    /** For a brief look at the tables' definitions. It does not queue, since those in the queue may be waiting for it. */
    public static Session forMetadata(Sources sources) {
        return new Session(sources, Stopwatch.OFF, false);
    }

    public Budget budget() {
        return budget;
    }

    public Stopwatch watch() {
        return watch;
    }

    public Tuples open(Select select) {
        return open(select, sources.sql(select));
    }

    /** Runs the SQL of a plan that reads one source, as a cursor. Several may be open at once. */
    public Tuples open(Select select, Sql.Prepared sql) {
        if (sources.isMediated(select)) {
            return watch.tuples(MEDIATOR_PHASE, () -> workspace.open(select, sql));
        }
        String source = sources.choose(select.source());
        List<Location> rules = select.rules();
        return watch.tuples("source " + source, () -> {
            Cursor cursor = open(source, sql, ErrorCode.SOURCE_FAILED, rules.size() == 1 ? rules.getFirst() : null);
            return new LexicalTuples(cursor, Lists.map(select.columns(), Variable::type));
        });
    }

    /** An empty table of the mediator, which lasts as long as this session. */
    public Table.Held hold(List<Table.Column> columns) {
        return watch.time(MEDIATOR_PHASE, () -> workspace.hold(columns.size()));
    }

    /** Adds the remaining rows to a table that is held. */
    public void append(Table held, Tuples rows) {
        watch.time(MEDIATOR_PHASE, () -> {
            workspace.append(held, rows);
            return held;
        });
    }

    /** Loads a listing, unless this version of its file has been loaded before. */
    public Loaded load(Listing listing) {
        return watch.time("load files", () -> workspace.load(listing));
    }

    /** A guess at a table's rows, which is the database's own if it has one. */
    public long estimate(Table table) {
        if (table.origin() instanceof Table.Numbered(Table rows)) {
            return estimate(rows);
        }
        if (table.origin() instanceof Table.File file) {
            Listing listing = sources.listings().whole(file);
            return listing.isPlain()
                    ? listing.file().guessRows()
                    : load(listing).rows();
        }
        Select all = new Select(new Scan(1, table, null), List.of());
        if (table.source().isEmpty() || sources.isMediated(all)) {
            return 1;
        }
        Sql.Prepared plan = new Sql.Prepared("EXPLAIN " + sources.sql(all).text());
        try (Cursor lines = open(table.source().get(), plan, ErrorCode.SOURCE_FAILED, null)) {
            Matcher rows = ESTIMATE.matcher(lines.next() ? lines.read(line -> line.getString(1)) : "");
            return rows.find() ? Long.parseLong(rows.group(1)) : 1;
        }
    }

    /** Reads a listing without loading it. The array is used again for each row. */
    public void stream(Listing listing, Consumer<byte[][]> reader) {
        workspace.stream(listing, reader);
    }

    /** On the files that have been read so far. */
    public List<Remarks> remarks() {
        return workspace.remarks();
    }

    /** All the rows of a statement that no rule stands behind. */
    public <T> List<T> ask(String source, Sql.Prepared question, Cursor.Reader<T> reader) {
        List<T> answers = new ArrayList<>();
        try (Cursor cursor = open(source, question, ErrorCode.SOURCE_FAILED, null)) {
            while (cursor.next()) {
                answers.add(cursor.read(reader));
            }
        }
        return answers;
    }

    Cursor open(String name, Sql.Prepared sql, ErrorCode code, @Nullable Location rule) {
        Source source = sources.get(name);
        Function<SQLException, VirgaException> explain = cause -> {
            budget.check();
            return fail(source.explain(cause, code, rule));
        };
        try {
            Connection connection = connection(source);
            ReadOnly.requireOneStatement(connection, sql.text(), rule);
            PreparedStatement statement = connection.prepareStatement(sql.text());
            statement.setFetchSize(ROWS_PER_FETCH);
            for (int i = 0; i < sql.parameters().size(); i++) {
                statement.setObject(i + 1, sql.parameters().get(i), Types.OTHER);
            }
            check();
            return new Cursor(
                    this,
                    statement,
                    sql.hashJoins() ? withHashJoins(connection, statement) : statement.executeQuery(),
                    explain);
        } catch (SQLException cause) {
            throw explain.apply(cause);
        } catch (VirgaException cause) {
            throw fail(cause);
        }
    }

    private static ResultSet withHashJoins(Connection connection, PreparedStatement query) throws SQLException {
        try (var setting = connection.createStatement()) {
            setting.execute("SET LOCAL enable_nestloop = off");
            ResultSet rows = query.executeQuery();
            setting.execute("SET LOCAL enable_nestloop TO DEFAULT");
            return rows;
        }
    }

    /** Throws the first failure again. Jena takes any exception inside a FILTER for "false", so it must be kept here. */
    @Override
    public void check() {
        budget.check();
        VirgaException first = failure;
        if (first != null) {
            throw first;
        }
    }

    /** Records a failure, and gives the first one, which is the cause of the others. */
    @Override
    public synchronized VirgaException fail(VirgaException cause) {
        VirgaException first = Objects.requireNonNullElse(failure, cause);
        failure = first;
        return first;
    }

    /** Frees the connections at once, since the run's own thread may be stuck in a write. */
    private synchronized void abort() {
        workspace.interrupt();
        connections.forEach(Source::abort);
        forgetConnections();
    }

    private void forgetConnections() {
        connections.clear();
        if (hasTurn) {
            hasTurn = false;
            sources.endTurn();
        }
    }

    private Connection connection(Source source) {
        check();
        Connection connection = connections.get(source);
        if (connection == null) {
            takeTurn();
            connection = source.borrow(budget);
            synchronized (this) {
                connections.put(source, connection);
            }
        }
        return connection;
    }

    private void takeTurn() {
        if (queues && !hasTurn) {
            sources.awaitTurn(budget);
            synchronized (this) {
                if (hasTurn) {
                    sources.endTurn();
                }
                hasTurn = true;
            }
        }
    }

    /** Ends the transactions, and with them any cursor that is still open, and drops the held tables. */
    @Override
    public void close() {
        stop.close();
        synchronized (this) {
            connections.forEach(Source::giveBack);
            forgetConnections();
            workspace.close();
        }
    }
}
