package dev.virga.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.Virga;
import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.FunctionReport;
import dev.virga.model.FunctionReport.Example;
import dev.virga.plugin.Match;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Functions called by name, and checked on the values of real sources. */
class FunctionCheckTest {
    private static final String SQL = """
            CREATE TABLE peak (id integer, name text, climbed date);
            INSERT INTO peak VALUES (1, 'Fuji', '2020-01-05'), (2, 'FUJI', '2020-11-05'), (9, 'Yari', '2021-01-01'),
              (10, '?', NULL), (11, 'Fuji', NULL), (12, NULL, NULL), (-1, 'Hidden', NULL);
            CREATE TABLE names (name text, iri text);
            INSERT INTO names VALUES ('Fuji', 'x:fuji'), ('Fuji', 'x:fuji'), ('Fujisan', 'x:fuji'), (' YARI', 'x:yari'),
              ('?', NULL), (NULL, 'x:none');
            """;
    private static final String RULES = "ex:id(f(?name), ?id) :- db.peak(id: ?id, name: ?name), ?id > 0 .";
    private static final String LOWER =
            "kind: expression, args: [n], forward: \"IF(?n = '?', ?none, CONCAT('x:', LCASE(?n)))\"";
    private static final String TABLE = "kind: table, source: db, query: 'SELECT name, iri FROM names'";

    @TempDir
    Path folder;

    private Sandbox project(String function) {
        return project(function, RULES);
    }

    private Sandbox project(String function, String rules) {
        return new Sandbox(folder, SQL, rules).settings("functions:\n  f: { " + function + " }\n");
    }

    private static List<List<String>> tuples(String... values) {
        return Stream.of(values).map(List::of).toList();
    }

    private static List<Match> equalTo(String... values) {
        return Stream.of(values).<Match>map(Match.Equal::new).toList();
    }

    @Test
    void reportsWhatBecomesOfTheDistinctValuesThatRulesPass() {
        try (Sandbox project = project(LOWER)) {
            assertThat(project.virga().check("f"))
                    .isEqualTo(new FunctionReport(
                            "f",
                            4,
                            true,
                            3,
                            0.75,
                            tuples("?"),
                            1,
                            List.of(new Example("x:fuji", tuples("FUJI", "Fuji"))),
                            0,
                            0,
                            List.of(),
                            List.of()));
            assertThat(project.virga().validate())
                    .containsExactly(
                            "function f: 3 of 4 values give an IRI (coverage 75%)",
                            "function f: no IRI for \"?\"", "function f: \"FUJI\", \"Fuji\" share the IRI <x:fuji>");
            assertThat(project.virga().check("f", 4).complete()).isTrue();
            FunctionReport sample = project.virga().check("f", 3);
            assertThat(sample.values()).isEqualTo(3);
            assertThat(sample.summary().getFirst()).contains("a sample");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            injective: true                           | declared injective, but "FUJI", "Fuji" give the same IRI, <x:fuji>
            total: true                               | declared total, but gives no IRI for "?"
            prefix: 'x:f'                             | declares the prefix x:f, but gives <x:yari> for "Yari"
            inverse: "UCASE(STRAFTER(STR(?iri), ':'))" | misses 2 of the values, such as "Fuji" for <x:fuji>
            """)
    void whatQueriesWouldWronglyRelyOnFailsValidation(String declaration, String fault) {
        try (Sandbox project = project(LOWER + ", " + declaration)) {
            assertThat(project.virga().check("f").faults())
                    .singleElement()
                    .asString()
                    .contains(fault);
            assertThatThrownBy(project.virga()::validate)
                    .isInstanceOfSatisfying(
                            VirgaException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.INVALID_DATA))
                    .hasMessageStartingWith("virga.yaml:4: ")
                    .hasMessageContaining(fault);
        }
    }

    @Test
    void aFailingFunctionFailsValidationUnlessThatIsTolerated() {
        try (Sandbox project = project("kind: expression, args: [n], forward: '?n'")) {
            assertThatThrownBy(project.virga()::validate).hasMessageContaining("f(\"?\") failed");
            assertThat(project.virga().validate(Set.of(ErrorCode.FUNCTION_FAILED), report -> {}))
                    .singleElement()
                    .asString()
                    .contains("f(\"?\") failed");
        }
    }

    @Test
    void valuesComeFromEveryUseWithItsConstantsAndJoins() {
        String rules = """
                ex:a(f(?id, "a"), f("k", "k")) :- db.peak(id: ?id, name: ?n), db.names(name: ?n), ?id > 0 .
                ex:b(f(?id, ?day), ?id) :- db.peak(id: ?id, climbed: ?day), ?id = 9 .
                """;
        try (Sandbox project = project("kind: expression, args: [a, b], forward: '1 / 0'", rules)) {
            assertThat(project.virga().check("f").unlinked())
                    .containsExactly(
                            List.of("1", "a"),
                            List.of("10", "a"),
                            List.of("11", "a"),
                            List.of("9", "2021-01-01"),
                            List.of("k", "k"));
        }
    }

    @Test
    void aRuleMayJoinADatabaseAndAFile() {
        try (Sandbox project = project(LOWER, "ex:C(f(?name)) :- db.peak(id: ?id, name: ?name), visits(peak: ?id) .")) {
            project.file("visits.csv", "peak\n9\n10\n10\n").file("virga.yaml", """
        sources: { db: { url: "${URL}" }, visits: { file: visits.csv } }
        mappings: [rules]
        functions: { f: { %s } }
        """.formatted(LOWER));
            assertThat(project.virga().check("f"))
                    .extracting(FunctionReport::values, FunctionReport::unlinked)
                    .containsExactly(2, tuples("?"));
        }
    }

    @Test
    void aTemplateHasAnExactInverseAndMayBeManyToOne() {
        try (Sandbox project = project(
                "kind: template, template: 'http://ex/{a}-{b}'",
                "ex:C(f(?id, ?name)) :- db.peak(id: ?id, name: ?name) .")) {
            Virga virga = project.virga();
            assertThat(virga.forward("f", List.of(List.of("a b", "é/+"))))
                    .containsExactly(Optional.of("http://ex/a%20b-é%2F%2B"));
            assertThat(virga.inverse(
                            "f",
                            List.of(
                                    "http://ex/a%20b-é%2F%2B",
                                    "http://ex/1-2-3", "http://ex/a/b-c", "http://ex/%41-b", "x:y")))
                    .containsExactly(
                            Optional.of(List.of(equalTo("a b", "é/+"))),
                            Optional.of(List.of(equalTo("1", "2-3"), equalTo("1-2", "3"))),
                            Optional.of(List.of()),
                            Optional.of(List.of()),
                            Optional.of(List.of()));
            assertThat(virga.check("f"))
                    .extracting(FunctionReport::inverted, FunctionReport::missed)
                    .containsExactly(6, 0);
            assertThatThrownBy(() -> virga.forward("f", tuples("a")))
                    .hasMessage("the function f takes 2 argument(s), not 1");
            assertThatThrownBy(() -> virga.check("g"))
                    .isInstanceOfSatisfying(
                            VirgaException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.UNKNOWN_FUNCTION))
                    .hasMessage("the project has no function g; it has f");
        }
    }

    @Test
    void aTableInADatabaseIsReadAsItThenIs() {
        try (Sandbox project = project(TABLE)) {
            Virga virga = project.virga();
            assertThat(virga.forward("f", tuples("Fuji", "fuji", "?", "\0")))
                    .containsExactly(Optional.of("x:fuji"), Optional.empty(), Optional.empty(), Optional.empty());
            assertThat(virga.inverse("f", List.of("x:fuji")).getFirst().orElseThrow())
                    .containsExactlyInAnyOrder(equalTo("Fuji"), equalTo("Fujisan"));
            project.database.execute("INSERT INTO names VALUES ('Yari', 'x:yari')");
            assertThat(virga.check("f").unlinked()).isEqualTo(tuples("?", "FUJI"));
        }
    }

    @Test
    void aTableInADatabaseNormalisesKeysAndArguments() {
        try (Sandbox project = project(TABLE + ", normalize: [trim, casefold]")) {
            assertThat(project.texts("SELECT ?s (COUNT(*) AS ?n) { ?s ex:id ?id } GROUP BY ?s"))
                    .containsExactlyInAnyOrder("x:fuji,3", "x:yari,1");
            assertThat(project.texts("SELECT ?id { <x:yari> ex:id ?id }")).containsExactly("9");
            assertThat(project.virga().inverse("f", List.of("x:fuji", "x:aso")))
                    .containsExactly(Optional.empty(), Optional.of(List.of()));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            query: "VALUES (1, 'x:a'), (2, 'x:b'), (1, 'x:c')"            | gives "1" two IRIs, <x:a> and <x:c>
            query: "VALUES ('a', 'x:a'), ('A', 'x:b')", normalize: [casefold] | "a", which normalises as "A" does, two IRIs, <x:a> and <x:b>
            query: "VALUES ('a', 'x:a'), ('a', 'x:a')", injective: true   | declared injective, but the rows for "a", "a" both give <x:a>
            query: "SELECT iri FROM names"                                | needs a query with a column for each argument
            """)
    void aTableThatIsNoFunctionIsRefusedOnOpening(String keys, String problem) {
        try (Sandbox project = project("kind: table, source: db, " + keys)) {
            assertThatThrownBy(project::virga)
                    .hasMessageStartingWith("virga.yaml:4: the function f ")
                    .hasMessageContaining(problem);
        }
    }
}
