package dev.virga.browse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.Virga;
import dev.virga.functions.Functions;
import dev.virga.model.confine.Confinement;
import dev.virga.planner.plan.Lists;
import dev.virga.testkit.Collation;
import dev.virga.testkit.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatabaseBrowsingTest {
    private static TestDatabase database;

    @TempDir
    Path folder;

    @BeforeAll
    static void create() {
        database = TestDatabase.create().execute("""
                CREATE TABLE shelf (room text, number int, code char(2) NOT NULL, PRIMARY KEY (number, room));
                CREATE UNIQUE INDEX ON shelf (code) INCLUDE (room);
                CREATE UNIQUE INDEX ON shelf (room) WHERE number > 9;
                INSERT INTO shelf VALUES ('a;b', 1, 'A1');
                ANALYZE shelf;
                CREATE SCHEMA old;
                CREATE TABLE old.shelf (id int PRIMARY KEY) PARTITION BY RANGE (id);
                CREATE TABLE old.low PARTITION OF old.shelf DEFAULT;
                INSERT INTO old.shelf VALUES (7);
                CREATE TABLE book (id int PRIMARY KEY, room text, number int, was int,
                  FOREIGN KEY (room, number) REFERENCES shelf (room, number));
                INSERT INTO book VALUES (1, 'a;b', 1, 7), (2, NULL, 1, 8);
                ALTER TABLE book ADD FOREIGN KEY (was) REFERENCES old.shelf NOT VALID;
                CREATE VIEW wide AS SELECT repeat('😀', 9000) t, decode(repeat('ff', 9000), 'hex') b, true f,
                  timestamp '2020-01-02 03:04' w, NULL::json j FROM generate_series(1, 5);
                CREATE MATERIALIZED VIEW later AS SELECT 1 WITH NO DATA;
                CREATE SEQUENCE counter;
                CREATE VIEW old.writing AS SELECT nextval('counter');
                CREATE ROLE browsing LOGIN;
                GRANT SELECT (id, was) ON book TO browsing;
                GRANT SELECT (code) ON shelf TO browsing;
                GRANT SELECT ON old.shelf TO browsing;
                CREATE TABLE ".." ("a b" int PRIMARY KEY, "A_b" int, "{?x}\\""?
                " int, "@row" int, "1." int REFERENCES "..");
                INSERT INTO ".." VALUES (1, 2, 3, 4, 1);
                CREATE TABLE rdf (); INSERT INTO rdf DEFAULT VALUES;
                CREATE TABLE "RDF" ("row" int); INSERT INTO "RDF" VALUES (5)""");
    }

    @AfterAll
    static void drop() {
        database.close();
    }

    private Started as(String user) {
        return new Started(folder, "{ url: '" + database.url() + "', user: " + user + " }");
    }

    private static List<TableName> named(String... names) {
        return Stream.of(names).map(name -> new TableName(null, name)).toList();
    }

    @Test
    void tablesComeWithTheirKeysAndPartitionsAsTheirParent() throws IOException {
        try (SourceBrowser browser = as("postgres").browse()) {
            SourceTables all = browser.tables();
            assertThat(all.product()).matches("PostgreSQL \\d+\\S*");
            assertThat(all.tables())
                    .map(table -> table.kind() + " " + table.schema() + "." + table.name())
                    .containsExactly(
                            "table old.shelf",
                            "view old.writing",
                            "table public...",
                            "table public.RDF",
                            "table public.book",
                            "table public.rdf",
                            "table public.shelf",
                            "view public.wide");
            assertThat(all.tables().get(6))
                    .isEqualTo(new SourceTable(
                            "public",
                            "shelf",
                            "table",
                            1L,
                            List.of(
                                    new SourceColumn("room", "text", false),
                                    new SourceColumn("number", "integer", false),
                                    new SourceColumn("code", "character(2)", false)),
                            List.of("number", "room"),
                            List.of(List.of("code")),
                            List.of()));
            assertThat(all.tables().get(4).foreignKeys())
                    .containsExactly(
                            new ForeignKey(List.of("room", "number"), "public", "shelf", List.of("room", "number")),
                            new ForeignKey(List.of("was"), "old", "shelf", List.of("id")));
        }
    }

    @Test
    void aSampleHasLexicalFormsAndCutsLongValues() throws IOException {
        try (SourceBrowser browser = as("postgres").browse()) {
            SampleRows sample = browser.rows(null, "wide", 2);
            assertThat(sample.columns()).containsExactly("t", "b", "f", "w", "j");
            assertThat(sample.rows()).hasSize(2);
            assertThat(sample.rows().getFirst())
                    .containsExactly(
                            "😀".repeat(500) + "…", "F".repeat(500) + "…", "true", "2020-01-02T03:04:00", null);
        }
    }

    @Test
    void aSampleReadsOnlyListedTablesAndWritesNothing() throws IOException {
        try (SourceBrowser browser = as("postgres").browse()) {
            assertThatThrownBy(() -> browser.rows("pg_catalog", "pg_class", 1)).hasMessageContaining("has no table");
            assertThatThrownBy(() -> browser.rows(null, "writing", 1)).hasMessageContaining("read-only");
        }
    }

    @Test
    void aLoginSeesWhatItMayRead() throws IOException {
        Started project = as("browsing");
        try (SourceBrowser browser = project.browse()) {
            assertThat(browser.rows("public", "shelf", 9).rows()).containsExactly(List.of("A1"));
            StartingMapping mapping = browser.mapping("http://x", List.of());
            assertThat(mapping.warnings())
                    .satisfiesExactly(
                            warning -> assertThat(warning).startsWith("shelf is left out"),
                            warning -> assertThat(warning).startsWith("the link from book(was) is left out"));
            assertThat(project.triples(mapping)).hasSize(6).contains("<book/id=2> <book#was> \"8\"");
        }
    }

    @Test
    void linksCrossSchemasAndNeedAJoinOnlyWhereTheDatabasePromisesNothing() throws IOException {
        Started project = as("postgres");
        try (SourceBrowser browser = project.browse()) {
            StartingMapping mapping = browser.mapping(
                    "http://x/", Lists.plus(named("book", "shelf", "book"), new TableName("old", "shelf")));
            assertThat(mapping.warnings()).isEmpty();
            assertThat(mapping.text()).contains("""
                    # book(room, number) refers to shelf
                    <book#ref-room;number>(<book/id={?id}>, <shelf/number={?number};room={?room}>)
                      :- s.book(id: ?id, room: ?room, number: ?number) .
                    """);
            assertThat(project.triples(mapping))
                    .contains("<old/shelf/id=7> a <old/shelf>", "<shelf/number=1;room=a%3Bb> a <shelf>")
                    .filteredOn(triple -> triple.contains("#ref-"))
                    .containsExactlyInAnyOrder(
                            "<book/id=1> <book#ref-room;number> <shelf/number=1;room=a%3Bb>",
                            "<book/id=1> <book#ref-was> <old/shelf/id=7>");
        }
    }

    @Test
    void oddNamesAndNamesThatCollideStayApart() throws IOException {
        Started project = as("postgres");
        try (SourceBrowser browser = project.browse()) {
            List<String> triples = project.triples(browser.mapping("http://x/", named("..", "rdf", "RDF")));
            assertThat(triples)
                    .map(triple -> triple.replaceFirst("^_:\\S+", "_"))
                    .containsExactlyInAnyOrder(
                            "<../a%20b=1> a <..>",
                            "<../a%20b=1> <..#a%20b> \"1\"",
                            "<../a%20b=1> <..#A_b> \"2\"",
                            "<../a%20b=1> <..#%7B%3Fx%7D%5C%22%3F%0A> \"3\"",
                            "<../a%20b=1> <..#%40row> \"4\"",
                            "<../a%20b=1> <..#1.> \"1\"",
                            "<../a%20b=1> <..#ref-1.> <../a%20b=1>",
                            "_ a <rdf>",
                            "_ a <RDF>",
                            "_ <RDF#row> \"5\"");
            assertThat(triples.stream().map(triple -> triple.split(" ", -1)[0]).distinct())
                    .hasSize(3);
        }
    }

    @Test
    void keysThatMayBeSpeltOtherwiseGetAWarning() {
        try (TestDatabase padded = TestDatabase.schema(Collation.CODE_POINT).execute("""
                        CREATE TABLE padded_land (code char(3) PRIMARY KEY);
                        CREATE TABLE padded_town (same char(3) REFERENCES padded_land, other text REFERENCES padded_land)""");
                SourceBrowser browser = Virga.builder().database(padded.url()).browse("db")) {
            assertThat(browser.mapping("http://x/", named("padded_land", "padded_town"))
                            .warnings())
                    .satisfiesExactly(warning -> assertThat(warning).contains("padded_town(other)", "padding"));
        }
    }

    @Test
    void keysOfOtherNumbersOrUnitsAndInheritedRowsGetAWarning() {
        try (TestDatabase odd = TestDatabase.schema(Collation.CODE_POINT).execute("""
                        CREATE TABLE odd_dose (size float8 PRIMARY KEY, gap interval UNIQUE);
                        CREATE TABLE odd_cure (id int PRIMARY KEY, same float8 REFERENCES odd_dose,
                          whole int REFERENCES odd_dose, gap interval REFERENCES odd_dose (gap));
                        CREATE TABLE odd_trial () INHERITS (odd_cure)""");
                SourceBrowser browser = Virga.builder().database(odd.url()).browse("db")) {
            StartingMapping mapping = browser.mapping("http://x/", named("odd_dose", "odd_cure"));
            assertThat(mapping.warnings())
                    .satisfiesExactly(
                            warning -> assertThat(warning).startsWith("odd_cure also gives the rows"),
                            warning -> assertThat(warning).contains("odd_cure(whole)"),
                            warning -> assertThat(warning).contains("odd_cure(gap)"));
            assertThat(mapping.text()).contains("db.odd_dose(size: ?same)");
        }
    }

    @Test
    void aBaseMustLeaveRoomForThePropertysFragment() throws IOException {
        Started project = as("postgres");
        try (SourceBrowser browser = project.browse()) {
            assertThatThrownBy(() -> browser.mapping("http://x/#", List.of())).hasMessageContaining("no '#'");
            assertThat(project.triples(browser.mapping("urn:x:", named("book"))))
                    .contains("<urn:x:book/id=1> a <urn:x:book>");
        }
    }

    @Test
    void theRestOfTheProjectMayBeWrong() throws IOException {
        Files.writeString(folder.resolve("virga.yaml"), """
                sources: { s: { url: "${URL}" }, unset: { url: "${UNSET}" }, wrong: 7, gone: { file: gone.csv } }
                functions: { f: { kind: none } }
                """);
        Virga.Builder builder = Virga.builder().project(folder).variables(Map.of("URL", database.url()));
        try (SourceBrowser browser = builder.browse("s")) {
            assertThat(browser.searchPath()).containsExactly("public");
        }
        assertThatThrownBy(() -> builder.browse("unset")).hasMessageContaining("UNSET is not set");
        assertThatThrownBy(() -> builder.browse("other")).hasMessageContaining("unknown source");
    }

    @Test
    void aConfinedProjectReachesOnlyWhatIsAllowed() throws IOException {
        Confinement allowed = Confinement.of(Map.of("VIRGA_DATABASE_HOSTS", "db.example.org"));
        Virga.Builder elsewhere = as("postgres").builder().confined(allowed, new Functions());
        assertThatThrownBy(() -> elsewhere.browse("s")).hasMessageContaining("VIRGA_DATABASE_HOSTS");

        Files.writeString(folder.resolve("outside.csv"), "a\n1\n");
        Started inner = new Started(Files.createDirectory(folder.resolve("inner")), "{ file: ../outside.csv }");
        Virga.Builder outside = inner.builder().confined(allowed, new Functions());
        assertThatThrownBy(() -> outside.browse("s")).hasMessageContaining("VIRGA_DATA_FOLDERS");
    }
}
