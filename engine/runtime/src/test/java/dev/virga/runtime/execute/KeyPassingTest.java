package dev.virga.runtime.execute;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.functions.Functions;
import dev.virga.languages.project.Inputs;
import dev.virga.languages.project.ProjectReader;
import dev.virga.model.Project;
import dev.virga.planner.compile.Mapping;
import dev.virga.planner.parse.Request;
import dev.virga.planner.place.Dataset;
import dev.virga.planner.place.Planner;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Table;
import dev.virga.planner.stage.Stages;
import dev.virga.planner.stage.Staging;
import dev.virga.runtime.row.Tuples;
import dev.virga.runtime.source.Metadata;
import dev.virga.runtime.source.Session;
import dev.virga.runtime.source.Sources;
import dev.virga.testkit.Collation;
import dev.virga.testkit.TestDatabase;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A selective join never copies a large table. The rows are counted as they leave each stage. */
class KeyPassingTest {
    private static final int LARGE = 21_000;
    private static final String RULES = """
            @prefix ex: <http://ex/> .
            ex:item(<http://ex/pick/{?id}>, <http://ex/item/{?item}>), ex:number(<http://ex/pick/{?id}>, ?id),
            ex:coded(<http://ex/pick/{?id}>, pick(?item)) :- near.picks(id: ?id, item: ?item) .
            ex:size(<http://ex/item/{?id}>, ?size), ex:weight(code(?code), ?size) :- far.items(id: ?id, code: ?code, size: ?size) .
            ex:code(<http://ex/pick/{?id}>, ?code) :- near.picks(id: ?id, item: ?item), far.items(id: ?item, code: ?code) .
            ex:pickSize(<http://ex/pick/{?id}>, ?size) :- near.picks(id: ?id, item: ?item), far.items(id: ?item, size: ?size) .
            """;

    private static TestDatabase database;
    private static Sources sources;
    private static Planner planner;

    private final List<Integer> copies = new ArrayList<>();

    @BeforeAll
    static void open(@TempDir Path folder) throws IOException {
        database = TestDatabase.schema(Collation.CODE_POINT).execute("""
                CREATE TABLE picks AS SELECT n AS id, n::text AS item FROM generate_series(1, %1$d) n;
                CREATE TABLE items AS SELECT n AS id, 'c' || n AS code, 7 AS size FROM generate_series(1, %1$d) n;
                ALTER TABLE picks ADD PRIMARY KEY (id);
                ANALYZE picks, items""".formatted(LARGE));
        Files.writeString(folder.resolve("rules.dl"), RULES);
        Files.writeString(folder.resolve("virga.yaml"), """
                sources: { near: { url: "${URL}" }, far: { url: "${URL}" } }
                functions: { pick: { kind: table, file: pick.csv }, code: { kind: table, file: code.csv } }
                mappings: [rules.dl]""");
        for (var table : Map.of("pick.csv", "", "code.csv", "c").entrySet()) {
            Files.writeString(
                    folder.resolve(table.getKey()),
                    IntStream.rangeClosed(1, 1000)
                            .mapToObj(i -> table.getValue() + i + ",urn:item:" + i + "\n")
                            .collect(joining("", "key,iri\n", "")));
        }
        Project project = ProjectReader.read(new Inputs(folder, List.of(), null, null, Map.of("URL", database.url())));
        sources = new Sources(project);
        try (Session session = new Session(sources)) {
            planner = new Planner(Mapping.compile(
                    project,
                    Lists.mapValues(project.functions(), table -> new Functions().load("f", table)),
                    new Metadata(session)));
        }
    }

    @AfterAll
    static void close() {
        sources.close();
        database.close();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "?pick ex:item ?item . ?item ex:size ?size",
                "?item ex:size ?size . ?pick ex:item ?item",
                "?pick ex:item ?item OPTIONAL { ?item ex:size ?size }",
                "?pick ex:item ?item FILTER EXISTS { ?item ex:size ?size }",
                "?pick ex:item ?item MINUS { ?item ex:size ?size FILTER (?size > 7) }",
                "?pick ex:coded ?item . ?item ex:weight ?size",
                "?pick ex:pickSize ?size"
            })
    void theSmallSideSendsItsKeys(String pattern) {
        for (int picks : List.of(3, 400)) {
            assertThat(rows("SELECT * { ?pick ex:number ?n FILTER (?n <= " + picks + ") " + pattern + " }"))
                    .isEqualTo(picks);
            assertThat(copies).isNotEmpty().allMatch(size -> size <= picks);
        }
    }

    @Test
    void theLargerSourceMayBeTheOneThatIsFiltered() {
        assertThat(
                        rows(
                                "SELECT * { ?pick ex:item ?item . ?item ex:size ?size FILTER (?item IN (<http://ex/item/5>, <http://ex/item/6>)) }"))
                .isEqualTo(2);
        assertThat(copies).containsExactly(2, 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"<http://ex/pick/5> ex:code ?code", "?pick ex:code 'c5'"})
    void aSideThatGivesOnlyItsKeysStillSendsThem(String pattern) {
        assertThat(rows("SELECT * { " + pattern + " }")).isEqualTo(1);
        assertThat(copies).containsExactly(1, 1);
    }

    @Test
    void twoLargeSidesAreBothCopied() {
        assertThat(rows("SELECT * { ?pick ex:item ?item . ?item ex:size ?size }"))
                .isEqualTo(LARGE);
        assertThat(copies).containsExactly(LARGE, LARGE);
    }

    private int rows(String sparql) {
        copies.clear();
        Select select = planner.plan(
                        Request.parse("PREFIX ex: <http://ex/> " + sparql, "http://ex/")
                                .algebra(),
                        Dataset.WHOLE)
                .statements()
                .getFirst()
                .select();
        try (Session session = new Session(sources)) {
            Stages running = new RunningStages(session, new Calls(session));
            Stages counting = (Stages) Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {Stages.class}, (proxy, method, arguments) -> {
                        Object result = method.invoke(running, arguments);
                        if (result instanceof Table) {
                            copies.add(count(
                                    session,
                                    Lists.only(List.of(arguments), Select.class).getFirst()));
                        }
                        return result;
                    });
            return count(session, Staging.run(select, counting));
        }
    }

    private static int count(Session session, Select select) {
        int count = 0;
        try (Tuples rows = session.open(select)) {
            while (rows.next()) {
                count++;
            }
        }
        return count;
    }
}
