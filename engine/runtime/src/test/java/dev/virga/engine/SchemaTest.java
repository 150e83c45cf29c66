package dev.virga.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What may and may not be concluded from a schema, or from the project's word. */
class SchemaTest {
    private static final String NAMES = "ex:name(<http://ex/{?id}>, ?name) :- db.t(id: ?id, name: ?name) .";
    private static final String PAIRS =
            "ex:p(<http://ex/{?a}-{?b}>, ?a), ex:q(<http://ex/{?a}-{?b}>, ?b) :- db.t(a: ?a, b: ?b) .";

    @TempDir
    Path folder;

    @Test
    void aKeyDoesNotCoverInheritedRows() {
        assertOneRow(
                "CREATE TABLE t (id int PRIMARY KEY, name text); CREATE TABLE child () INHERITS (t); INSERT INTO t VALUES (1, 'a'); INSERT INTO child VALUES (1, 'a')");
    }

    @Test
    void aPartialIndexIsNoKey() {
        assertOneRow(
                "CREATE TABLE t (id int, name text); CREATE UNIQUE INDEX ON t (id) WHERE id > 5; INSERT INTO t VALUES (1, 'a'), (1, 'a')");
    }

    @Test
    void anUnvalidatedNotNullIsNotTrusted() {
        assertOneRow(
                "CREATE TABLE t (id int, name text); INSERT INTO t VALUES (1, 'a'), (2, NULL); ALTER TABLE t ADD CONSTRAINT c NOT NULL name NOT VALID");
    }

    @Test
    void aCaseInsensitiveColumnStillHasCaseSensitiveTerms() {
        try (Sandbox project = new Sandbox(folder, """
                CREATE COLLATION loose (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
                CREATE TABLE t (id text COLLATE loose, name text COLLATE "C"); INSERT INTO t VALUES ('a', 'x'), ('A', 'x');
                """, NAMES)) {
            assertThat(project.rows("SELECT ?s { ?s ex:name 'x' } ORDER BY ?s"))
                    .containsExactly("<http://ex/A>", "<http://ex/a>");
            assertThat(project.rows("SELECT ?n { ex:a ex:name ?n FILTER CONTAINS(?n, 'x') }"))
                    .hasSize(1);
            assertThat(project.rows("SELECT * { ?s ex:name ?n , ?m }")).hasSize(2);
        }
    }

    @Test
    void patternsWithNoKeyJoinedOnSeveralColumnsAreHashed() {
        try (Sandbox project =
                new Sandbox(folder, "CREATE TABLE t (a int, b int); INSERT INTO t VALUES (1, 2), (1, 2)", PAIRS)) {
            assertThat(project.sql("SELECT * { ?s ex:p ?a ; ex:q ?b }")).contains("enable_nestloop off");
            assertThat(project.rows("SELECT * { ?s ex:p ?a ; ex:q ?b }")).hasSize(1);
            assertThat(project.sql("SELECT * { ex:1-2 ex:p ?a ; ex:q ?b }")).doesNotContain("enable_nestloop");
        }
    }

    @Test
    void aSourceQueryMayUseQuestionMarks() {
        try (Sandbox project =
                new Sandbox(folder, "CREATE TABLE t (j jsonb); INSERT INTO t VALUES ('{\"k\": 1}'), ('{}')", """
                @prefix rr: <http://www.w3.org/ns/r2rml#> .
                ex:M rr:logicalTable [ rr:sqlQuery "SELECT 'it''s?' || $$?$$ AS \\"a?\\" FROM t WHERE j ? 'k' -- who's there?" ] ;
                  rr:subject ex:s ; rr:predicateObjectMap [ rr:predicate ex:p ; rr:objectMap [ rr:column "\\"a?\\"" ] ] .
                """)) {
            assertThat(project.rows("SELECT ?o { ?s ex:p ?o }")).containsExactly("\"it's??\"");
        }
    }

    @Test
    void rowOrdinalsAgreeBetweenPatterns() {
        try (Sandbox project = new Sandbox(
                folder,
                "CREATE TABLE t (a text, b text); INSERT INTO t VALUES ('z', '1'), ('y', '2'), ('y', '2'); CREATE VIEW v AS TABLE t",
                """
                ex:a(<http://ex/t{?n}>, ?a) :- db.t(@row: ?n, a: ?a) .
                ex:b(_:v{?n}, ?a), ex:c(_:v{?n}, ?b) :- db.v(@row: ?n, a: ?a, b: ?b) .
                """)) {
            assertThat(project.rows("SELECT ?a { ex:t1 ex:a ?a }")).containsExactly("\"z\"");
            assertThat(project.rows("SELECT (CONCAT(?a, ?b) AS ?x) { [] ex:b ?a ; ex:c ?b }"))
                    .containsExactlyInAnyOrder("\"z1\"", "\"y2\"", "\"y2\"");
        }
    }

    @Test
    void aPrintedIriWithDotSegmentsMatches() {
        try (Sandbox project =
                new Sandbox(folder, "CREATE TABLE t (id text, name text); INSERT INTO t VALUES ('..', 'up')", NAMES)) {
            assertThat(project.rows("SELECT ?n { <http://ex/..> ex:name ?n }")).containsExactly("\"up\"");
        }
    }

    @Test
    void aDeclaredInjectiveTemplateIsJoinedOnItsColumns() {
        try (Sandbox project = new Sandbox(
                        folder,
                        "CREATE TABLE t (a text, b text, PRIMARY KEY (a, b)); INSERT INTO t VALUES ('a-b', 'c'), ('a', 'c')",
                        PAIRS)
                .settings("injectiveTemplates: true")) {
            assertThat(project.virga().validate()).isEmpty();
            assertThat(project.sql("SELECT * { ?s ex:p ?a ; ex:q ?b }"))
                    .containsOnlyOnce("FROM")
                    .doesNotContain("GROUP BY");
        }
    }

    @Test
    void validationRefutesAFalseDeclaration() {
        try (Sandbox project = new Sandbox(
                        folder,
                        "CREATE TABLE t (a text, b text); INSERT INTO t VALUES ('a-b', 'c'), ('a', 'b-c')",
                        PAIRS)
                .settings("injectiveTemplates: true")) {
            assertThatThrownBy(project.virga()::validate).hasMessageContainingAll("rules:2", "http://ex/a-b-c");
        }
    }

    private void assertOneRow(String sql) {
        try (Sandbox project = new Sandbox(folder, sql, NAMES)) {
            assertThat(project.rows("SELECT * { ?s ex:name ?n }")).containsExactly("<http://ex/1>\t\"a\"");
        }
    }

    @Test
    void textsOfTwoCollationsJoinOnTheirLexicalForms() {
        String sql =
                "CREATE TABLE j (a text COLLATE \"C\", b text COLLATE \"POSIX\"); INSERT INTO j VALUES ('x', 'y'), ('y', 'z')";
        String rules = """
                @prefix rr: <http://www.w3.org/ns/r2rml#> .
                ex:m rr:logicalTable [ rr:tableName "j" ] ; rr:subjectMap [ rr:template "http://ex/{a}" ] ;
                  rr:predicateObjectMap [ rr:predicate ex:p ;
                    rr:objectMap [ rr:parentTriplesMap ex:m ; rr:joinCondition [ rr:child "b" ; rr:parent "a" ] ] ] .
                """;
        try (Sandbox project = new Sandbox(folder, sql, rules)) {
            assertThat(project.rows("SELECT * { ?s ex:p ?o }")).containsExactly("<http://ex/x>\t<http://ex/y>");
        }
    }

    @Test
    void commentsInAQueryMayNestAndMayFollowItsSemicolon() {
        String rules = """
                @prefix rr: <http://www.w3.org/ns/r2rml#> .
                ex:m rr:subjectMap [ rr:template "http://ex/{a}" ; rr:class ex:C ] ; rr:logicalTable [ rr:sqlQuery
                  "SELECT ';--' AS a /* /* */ don't */ WHERE '[]'::jsonb ? 'k' IS FALSE ; -- that's all" ] .
                """;
        try (Sandbox project = new Sandbox(folder, "SELECT", rules)) {
            assertThat(project.rows("SELECT * { ?s a ex:C }")).containsExactly("<http://ex/%3B-->");
        }
    }
}
