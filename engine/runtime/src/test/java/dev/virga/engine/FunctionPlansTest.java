package dev.virga.engine;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.model.Evaluator;
import dev.virga.model.Traits;
import dev.virga.model.UriFunction;
import dev.virga.planner.plan.Lists;
import dev.virga.plugin.Match;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the planner does with a function that it can only call. */
class FunctionPlansTest {
    /** Each name from n0 to n99 is in 300 rows. */
    private static final String TABLES = """
            CREATE TABLE peaks AS SELECT n AS id, 'n' || n % 100 AS name FROM generate_series(1, 30000) n;
            ALTER TABLE peaks ADD PRIMARY KEY (id);
            CREATE TABLE trips (id int PRIMARY KEY, goal text);
            INSERT INTO trips VALUES (1, 'N7'), (2, 'n7'), (3, 'N8'), (4, 'nowhere'), (5, NULL);
            """;

    private static final String RULES = """
            ex:is(<http://ex/peak/{?id}>, f(?name)) :- db.peaks(id: ?id, name: ?name) .
            ex:to(<http://ex/trip/{?id}>, f(?goal)), ex:Trip(<http://ex/trip/{?id}>) :- db.trips(id: ?id, goal: ?goal) .
            """;

    private final List<List<String>> batches = new ArrayList<>();

    @TempDir
    Path folder;

    /** The function gives ex:7 for n7 and N7, and its inverse admits n17 too. */
    private Sandbox project(Traits traits, boolean hasInverse) {
        Evaluator evaluator = new Evaluator() {
            @Override
            public List<Optional<String>> forward(List<List<String>> tuples) {
                batches.add(Lists.map(tuples, List::getFirst));
                return Lists.map(
                        batches.getLast(),
                        name -> Optional.of("http://ex/" + name.substring(1)).filter(iri -> name.matches("[nN]\\d+")));
            }

            @Override
            public List<Optional<List<List<Match>>>> inverse(List<String> iris) {
                return Lists.map(
                        iris,
                        iri -> Optional.of(List.of(
                                        List.<Match>of(new Match.Like("n%" + iri.replace("http://ex/", ""), true))))
                                .filter(known -> hasInverse));
            }
        };
        return new Sandbox(folder, TABLES, RULES)
                .settings("functions: { f: { kind: template, template: 'x:{a}' } }")
                .host((name, definition) -> new UriFunction.Computed(name, traits, OptionalInt.of(1), true, evaluator));
    }

    private List<String> called() {
        return Lists.flatMap(batches, batch -> batch);
    }

    @Test
    void whatIsOnlyReturnedIsCalledAfterTheSqlInOneBatch() {
        try (Sandbox project = project(Traits.NONE, true)) {
            String query = "SELECT ?peak { ?trip ex:to ?peak }";
            assertThat(project.texts(query)).containsExactlyInAnyOrder("http://ex/7", "http://ex/7", "http://ex/8");
            assertThat(batches)
                    .singleElement()
                    .satisfies(batch -> assertThat(batch).hasSize(4));
            assertThat(project.query(query).explain())
                    .contains("Called after the SQL")
                    .doesNotContain("Step 1");
        }
    }

    @Test
    void aComparisonPutsTheInverseInTheSqlAndRechecks() {
        try (Sandbox project = project(Traits.NONE, true)) {
            for (String pattern : List.of(
                    "?p ex:is ex:7", "?p ex:is ?x FILTER (?x = ex:7)", "VALUES ?x { ex:7 ex:none } ?p ex:is ?x")) {
                batches.clear();
                assertThat(project.texts("SELECT (COUNT(*) AS ?n) { " + pattern + " }"))
                        .containsExactly("300");
                assertThat(called()).hasSize(10).allMatch(name -> name.endsWith("7"));
            }
            assertThat(project.query("ASK { ?p ex:is ex:7 }").explain()).contains("ILIKE", "n%7");
        }
    }

    @Test
    void withNoInverseItIsCalledOnceForEachDistinctValue() {
        try (Sandbox project = project(Traits.NONE, false)) {
            assertThat(project.texts("SELECT (COUNT(*) AS ?n) { ?p ex:is ex:7 }"))
                    .containsExactly("300");
            assertThat(called()).hasSize(100).doesNotHaveDuplicates();
        }
    }

    @Test
    void aJoinMeetsAcrossSpellingsAndInvertsTheSmallSide() {
        try (Sandbox project = project(Traits.NONE, true)) {
            assertThat(project.texts(
                            "SELECT ?x (COUNT(*) AS ?n) { ?p ex:is ?x . ?trip ex:to ?x } GROUP BY ?x ORDER BY ?x"))
                    .containsExactly("http://ex/7,600", "http://ex/8,300");
            assertThat(called()).hasSize(4 + 20);
        }
    }

    @Test
    void anInjectiveFunctionIsJoinedOnItsArguments() {
        try (Sandbox project = project(new Traits(true, false, ""), false)) {
            assertThat(project.query("SELECT * { ?p ex:is ?x . ?trip ex:to ?x }")
                            .explain())
                    .containsPattern("name = t\\d+.goal|goal = t\\d+.name")
                    .doesNotContain("Step 1");
            assertThat(project.query("SELECT * { ?trip ex:to ?x } ORDER BY ?x").explain())
                    .contains("Step 1");
        }
    }

    @Test
    void rowsWithNoIriGoBeforeTheyAreCountedLimitedOrMatched() {
        try (Sandbox project = project(Traits.NONE, false)) {
            assertThat(project.texts("SELECT (COUNT(*) AS ?n) { ?trip ex:to ?x }"))
                    .containsExactly("3");
            assertThat(project.texts("SELECT ?trip { ?trip ex:to ?x } ORDER BY DESC(?trip) LIMIT 1"))
                    .containsExactly("http://ex/trip/3");
            for (String without : List.of(
                    "OPTIONAL { ?trip ex:to ?x } FILTER (!BOUND(?x))", "FILTER NOT EXISTS { ?trip ex:to ?x }")) {
                assertThat(project.texts("SELECT ?trip { ?trip a ex:Trip " + without + " }"))
                        .containsExactlyInAnyOrder("http://ex/trip/4", "http://ex/trip/5");
            }
        }
    }

    @Test
    void aLimitStopsTheCallsEarly() {
        try (Sandbox project = project(Traits.NONE, false)) {
            assertThat(project.texts("SELECT * { ?s ?p ?o } LIMIT 3")).hasSize(3);
            assertThat(batches)
                    .singleElement()
                    .satisfies(batch -> assertThat(batch).hasSize(1000));
            assertThat(project.query("SELECT * { ?s ?p ?o } LIMIT 3").explain()).doesNotContain("Step 1");
        }
    }

    @Test
    void aTotalFunctionIsNotCalledToCountAndAFalseDeclarationFails() {
        try (Sandbox project = project(new Traits(false, true, "http://ex/7"), false)) {
            assertThat(project.texts("SELECT (COUNT(*) AS ?n) { ?p ex:is ?x }")).containsExactly("30000");
            assertThat(batches).isEmpty();
            assertThatThrownBy(() -> project.texts("SELECT * { <http://ex/trip/4> ex:to ?x }"))
                    .hasMessageContainingAll("f(\"nowhere\")", "declared total");
            assertThatThrownBy(() -> project.texts("SELECT * { <http://ex/trip/3> ex:to ?x }"))
                    .hasMessageContainingAll("f(\"N8\")", "prefix");
        }
    }

    @Test
    void aLookupThroughATableIsOneStatementOnTheColumn() {
        String entries = IntStream.range(0, 1000)
                .mapToObj(i -> "n" + i + ",http://ex/" + i / 2 + "\n")
                .collect(joining());
        try (Sandbox project = new Sandbox(folder, TABLES, RULES)
                .settings("functions: { f: { kind: table, file: f.csv } }")
                .file("f.csv", "name,iri\n" + entries)) {
            assertThat(project.texts("SELECT * { ?p ex:is ex:7 }")).hasSize(600);
            assertThat(project.sql("SELECT * { ?p ex:is ex:7 }"))
                    .contains("\"name\" = ANY")
                    .doesNotContain("unnest", "Step");
        }
    }

    @Test
    void aTableTooLargeToSendIsJoinedInTheMediator() {
        String sql = "CREATE TABLE t AS SELECT n AS id FROM generate_series(1, 110000) n";
        try (Sandbox project = new Sandbox(folder, sql, "ex:C(f(?id)) :- db.t(id: ?id) .")
                .settings("functions: { f: { kind: table, file: f.csv } }")
                .file(
                        "f.csv",
                        IntStream.range(0, 105_000)
                                .mapToObj(i -> i + ",x:" + i / 2 + "\n")
                                .collect(joining("", "id,iri\n", "")))) {
            assertThat(project.texts("SELECT (COUNT(*) AS ?n) { ?s a ex:C }")).containsExactly("52500");
        }
    }

    @Test
    void aTableLookedUpAheadKeepsTheOrderAndDropsOnlyRowsWithNoEntry() {
        // No row of the second and third batch has an entry, and the last batch is full.
        List<Integer> ids = IntStream.rangeClosed(1, 5000)
                .filter(id -> id % 7 != 0 && (id <= 1000 || id > 3000))
                .boxed()
                .toList();
        String sql =
                "CREATE TABLE t AS SELECT n AS id FROM generate_series(1, 5000) n; ALTER TABLE t ADD PRIMARY KEY (id)";
        try (Sandbox project = new Sandbox(folder, sql, "ex:id(f(?id), ?id) :- db.t(id: ?id) .")
                .settings("functions: { f: { kind: table, file: f.csv } }")
                .file(
                        "f.csv",
                        ids.stream().map(id -> id + ",http://ex/" + id).collect(joining("\n", "id,iri\n", "")))) {
            assertThat(project.texts("SELECT ?s { ?s ex:id ?id } ORDER BY ?id"))
                    .isEqualTo(Lists.map(ids, id -> "http://ex/" + id));
        }
    }
}
