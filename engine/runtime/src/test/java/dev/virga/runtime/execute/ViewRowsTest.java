package dev.virga.runtime.execute;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.error.Location;
import dev.virga.model.Atom;
import dev.virga.model.Database;
import dev.virga.model.Identifier;
import dev.virga.model.Outputs;
import dev.virga.model.Project;
import dev.virga.model.QuadMap;
import dev.virga.model.Relation;
import dev.virga.model.Relation.View;
import dev.virga.model.Rule;
import dev.virga.planner.compile.Mapping;
import dev.virga.planner.compile.QuadRule;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Table;
import dev.virga.planner.stage.Staging;
import dev.virga.runtime.row.Tuples;
import dev.virga.runtime.source.Metadata;
import dev.virga.runtime.source.Session;
import dev.virga.runtime.source.Sources;
import dev.virga.testkit.Collation;
import dev.virga.testkit.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ViewRowsTest {
    private static final List<String> COLUMNS = List.of("a", "b");
    private static final View.Rank BY_B = new View.Rank(List.of("a"), List.of("b"));

    private static TestDatabase database;
    private static Sources sources;

    @BeforeAll
    static void open() {
        database = TestDatabase.schema(Collation.CODE_POINT);
        sources = new Sources(project(List.of()));
    }

    @AfterAll
    static void close() {
        sources.close();
        database.close();
    }

    @Test
    void distinctRowsOfSeveralSourcesAreRankedAsNumbers() {
        assertThat(rows(BY_B, arm("near", "('x', 10), ('y', 1), ('x', NULL)"), arm("far", "('x', 9), ('x', 10)")))
                .containsExactlyInAnyOrder("x 9 1 0 false", "x 10 2 1 true", "y 1 1 0 true");
    }

    @Test
    void armsOfDifferentTypesAreRankedAsTextByCodePoint() {
        assertThat(rows(BY_B, arm("near", "('x', 10), ('x', 9)"), arm("near", "('x', 'a'), ('x', 'B')")))
                .containsExactlyInAnyOrder("x 10 1 0 false", "x 9 2 1 false", "x B 3 2 false", "x a 4 3 true");
    }

    @Test
    void aListGivesARowForEachMember() {
        assertThat(rows(new View.Unnest("b"), arm("near", "(1, '[]'), (2, '[\"p\",\"p\"]'), (2, '[\"p\",\"p\"]')")))
                .containsExactlyInAnyOrder("2 [\"p\",\"p\"] 1 0 p", "2 [\"p\",\"p\"] 2 1 p");
    }

    @Test
    void noArmsGiveNoRows() {
        assertThat(rows(BY_B)).isEmpty();
    }

    @Test
    void aViewIsMadeOnceInARun() {
        try (Session session = new Session(sources)) {
            Select select = select(session, BY_B, arm("near", "('x', 1)"));
            RunningStages stages = new RunningStages(session, new Calls(session));
            Table first = Staging.run(select, stages).scans().getFirst().table();
            assertThat(Staging.run(select, stages).scans().getFirst().table()).isSameAs(first);
        }
    }

    private static List<String> rows(View.Operation operation, View.Arm... arms) {
        List<String> rows = new ArrayList<>();
        try (Session session = new Session(sources)) {
            Select select = select(session, operation, arms);
            try (Tuples tuples = StagedSelects.open(select, session)) {
                while (tuples.next()) {
                    rows.add(IntStream.range(0, select.columns().size())
                            .mapToObj(tuples::text)
                            .collect(joining(" ")));
                }
            }
        }
        return rows;
    }

    private static Select select(Session session, View.Operation operation, View.Arm... arms) {
        Rule rule = new Rule(
                new Location("rules", 1, "view"),
                List.of(atom("", new View(List.of(arms), COLUMNS, operation))),
                List.of(),
                List.of(new QuadMap(
                        QuadMap.DEFAULT_GRAPH, QuadMap.DEFAULT_GRAPH, QuadMap.DEFAULT_GRAPH, QuadMap.DEFAULT_GRAPH)));
        QuadRule compiled = Mapping.compile(project(List.of(rule)), Map.of(), new Metadata(session))
                .asWritten()
                .getFirst()
                .renumbered(1);
        return Select.of(
                compiled.body(), List.copyOf(compiled.scans().getFirst().variables()));
    }

    private static View.Arm arm(String source, String values) {
        Relation rows = new Relation.Query("SELECT * FROM (VALUES " + values + ") v(a, b)");
        return new View.Arm(List.of(atom(source, rows)), List.of(), List.of());
    }

    private static Atom atom(String source, Relation relation) {
        return new Atom(
                source,
                relation,
                Lists.map(COLUMNS, name -> new Atom.Column(new Identifier(name, Identifier.Match.EXACT), name)));
    }

    private static Project project(List<Rule> rules) {
        List<String> names = List.of("near", "far");
        Map<String, Database> databases =
                Lists.zip(names, Lists.map(names, name -> new Database(name, database.url(), null, null)));
        return new Project("views", databases, Map.of(), Map.of(), rules, null, false, List.of(), Outputs.NONE);
    }
}
