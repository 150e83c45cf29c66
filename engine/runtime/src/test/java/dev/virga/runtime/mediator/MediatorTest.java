package dev.virga.runtime.mediator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Aggregate;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Plan.Slice;
import dev.virga.planner.plan.Plan.SortKey;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.ValueType;
import dev.virga.runtime.dialect.DuckDb;
import dev.virga.runtime.dialect.Sql;
import dev.virga.runtime.dialect.SqlWriter;
import dev.virga.runtime.row.Tuples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MediatorTest {
    private static final Mediator MEDIATOR = new Mediator(Map.of(), new MemoryLimit(64));
    private static final Select NO_TABLES = new Select(new Join(List.of(), List.of()), List.of());
    private static final List<Table.Column> TWO_TEXTS =
            Table.columnsFor(List.of(Expressions.text(""), Expressions.text("")));

    private final Work work = new Work();
    private final Workspace workspace = MEDIATOR.workspace(work);

    private static final class Work implements Outcome {
        private volatile VirgaException failure;

        @Override
        public void check() {
            if (failure != null) {
                throw failure;
            }
        }

        @Override
        public synchronized VirgaException fail(VirgaException cause) {
            failure = Objects.requireNonNullElse(failure, cause);
            return failure;
        }
    }

    @AfterEach
    void endTheWork() {
        workspace.close();
    }

    @AfterAll
    static void stop() {
        MEDIATOR.close();
    }

    private Tuples open(String sql) {
        return workspace.open(NO_TABLES, new Sql.Prepared(sql));
    }

    private Tuples open(Plan plan, Expression... values) {
        Select select = Select.of(plan, List.of(values));
        return workspace.open(select, SqlWriter.write(select, DuckDb.DIALECT));
    }

    private Table copy(Tuples rows) {
        Table table = new Table("copy", workspace.hold(2), TWO_TEXTS, List.of());
        try (rows) {
            workspace.append(table, rows);
        }
        return table;
    }

    private static int count(Tuples rows) {
        int count = 0;
        try (rows) {
            while (rows.next()) {
                count++;
            }
            assertThat(rows.next()).isFalse();
        }
        return count;
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFailureLateInAResultIsNotTakenForItsEnd(boolean streams) {
        String sql = "SELECT CASE WHEN i = 600000 THEN error('broken') ELSE i::text END FROM range(1000000) t(i)";
        try (Store store = Store.start(new MemoryLimit(64), streams);
                Result rows = new Result(store, work, closed -> {})) {
            int[] read = {0};
            assertThatThrownBy(() -> {
                        rows.start(sql, List.of());
                        while (rows.next()) {
                            read[0]++;
                        }
                    })
                    .isInstanceOf(VirgaException.class)
                    .hasMessageContaining("broken");
            assertThat(read[0] > 0).isEqualTo(streams);
        }
    }

    @Test
    void resultsCanBeReadWithoutArrow() {
        try (Store store = Store.start(new MemoryLimit(64), false);
                Result rows = new Result(store, work, closed -> {})) {
            rows.start("SELECT ?::text, NULL::text", List.of("é😀"));
            assertThat(rows.next()).isTrue();
            assertThat(rows.text(0)).isEqualTo("é😀");
            assertThat(rows.text(1)).isNull();
            assertThat(rows.next()).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT max(hash(i))::text FROM range(1000000000000000) t(i)",
                "SELECT i::text FROM range(1000000000000000) t(i) WHERE i < 300000 OR hash(i) = 1"
            })
    void cancellingStopsAStatementThatWouldNeverEnd(String sql) throws InterruptedException {
        CompletableFuture<Integer> running = CompletableFuture.supplyAsync(() -> count(open(sql)));
        // Whenever it comes, the outcome is the same. The wait makes it likely to come during the endless part.
        Thread.sleep(300);
        VirgaException cancelled = work.fail(new VirgaException(ErrorCode.CANCELLED, "cancelled"));
        workspace.interrupt();
        assertThatThrownBy(running::join).cause().isSameAs(cancelled);
    }

    @Test
    void cursorsStayOpenBesideEachOtherAndEndWithTheirTables() {
        Table first = copy(open("SELECT i::text, NULL::text FROM range(5000) t(i)"));
        Scan scan = new Scan(1, first, null);
        Tuples waiting = open(scan, scan.variables().getFirst());
        assertThat(waiting.next()).isTrue();
        Scan second = new Scan(2, copy(open(scan, scan.variables().toArray(Expression[]::new))), null);
        assertThat(count(open(second))).isEqualTo(5000);
        assertThat(count(waiting)).isEqualTo(4999);

        assertThat(open(second).next()).isTrue();
        workspace.close();
        assertThat(count(open("SELECT table_name FROM duckdb_tables()"))).isZero();
    }

    @Test
    void copiesJoinsGroupsAndSortsLargerThanMemorySpillToAFolderThatIsRemoved() {
        int size = 300_000;
        Path folder;
        try (Mediator small = new Mediator(Map.of(), new MemoryLimit(64));
                Workspace own = small.workspace(work)) {
            Table table = new Table("large", own.hold(2), TWO_TEXTS, List.of());
            String rows = "SELECT i::text, repeat(md5(i::text), 8) FROM range(" + size + ") t(i)";
            own.append(table, open(rows));
            Scan left = new Scan(1, table, null);
            Scan right = new Scan(2, table, null);
            Variable key = new Variable(3, "key", ValueType.TEXT);
            Variable each = new Variable(3, "each", ValueType.TEXT);
            Plan joined = new Join(
                    List.of(left, right), Expressions.pairwise(List.copyOf(left.variables()), right.variables()));
            Plan grouped = new Group(
                    left,
                    Map.of(key, left.variables().getFirst()),
                    Map.of(
                            each,
                            new Aggregate(
                                    Aggregate.Kind.EACH, false, left.variables().getLast())));
            Plan sorted = new Slice(left, List.of(new SortKey(left.variables().getLast(), true)), 0, Slice.ALL);
            for (Select select : List.of(
                    new Select(joined, right.variables()),
                    new Select(grouped, List.of(key, each)),
                    new Select(sorted, left.variables()))) {
                assertThat(count(own.open(select, SqlWriter.write(select, DuckDb.DIALECT))))
                        .isEqualTo(size);
            }
            Tuples setting = own.open(NO_TABLES, new Sql.Prepared("SELECT current_setting('temp_directory')"));
            assertThat(setting.next()).isTrue();
            folder = Path.of(setting.text(0));
            assertThat(folder).isNotEmptyDirectory();
        }
        assertThat(folder).doesNotExist();
    }

    @Test
    void whatCannotSpillFailsAloneAndNamesTheSetting() {
        assertThatThrownBy(() -> open("SELECT len(list(i))::text FROM range(100000000) t(i)"))
                .hasMessageContainingAll("64MB", "raise VIRGA_MEDIATOR_MEMORY");
        try (Workspace next = MEDIATOR.workspace(new Work())) {
            assertThat(count(next.open(NO_TABLES, new Sql.Prepared("SELECT 'fine'"))))
                    .isOne();
        }
    }

    @Test
    void aLargeInlineTableIsOneParameter() {
        List<List<Constant>> rows = IntStream.range(0, 100_000)
                .mapToObj(i -> List.of(new Constant(ValueType.TEXT, "a" + i), new Constant(ValueType.TEXT, "b" + i)))
                .toList();
        Scan scan = new Scan(1, new Table("inline", new Table.Inline(rows), TWO_TEXTS, List.of()), null);
        Plan last = new Join(
                List.of(scan), List.of(Expressions.equal(scan.variables().getFirst(), Expressions.text("a99999"))));
        Tuples found = open(last, scan.variables().getLast());
        assertThat(found.next()).isTrue();
        assertThat(found.text(0)).isEqualTo("b99999");
    }

    @Test
    void itReadsNoFileOfItsOwnAccord(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("plain.csv"), "a\nb\n");
        assertThatThrownBy(() -> open("FROM read_csv('" + file + "')"))
                .hasMessageContaining("disabled by configuration");
    }

    @Test
    void theMemoryLimitIsASize() {
        assertThat(Stream.of("512MB", "512m", "1.5 GiB")
                        .map(size -> MemoryLimit.parse(size).megabytes()))
                .containsExactly(512L, 512L, 1536L);
        for (String wrong : List.of("lots", "512", "1MB")) {
            assertThatThrownBy(() -> MemoryLimit.parse(wrong))
                    .hasMessageContainingAll("VIRGA_MEDIATOR_MEMORY", wrong, "4GB");
        }
    }
}
