package dev.virga.engine;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Queries and mappings as programs write them. Each would take hours if planning grew faster than they do. */
class LargeInputsTest {
    private static final String TABLE =
            "CREATE TABLE t (id int PRIMARY KEY, k int, ref int); INSERT INTO t VALUES (1, 2, 2), (2, 5, NULL)";
    private static final String RULES =
            "ex:k(<http://ex/{?id}>, ?k), ex:ref(<http://ex/{?id}>, <http://ex/{?ref}>) :- db.t(id: ?id, k: ?k, ref: ?ref) .";

    @TempDir
    Path folder;

    private static String repeat(int times, String pattern, String separator) {
        return IntStream.range(0, times)
                .mapToObj(i -> pattern.replace("#", "" + i).replace("~", "" + (i + 1)))
                .collect(joining(separator));
    }

    @Test
    void manyRulesForOnePropertyArePrunedByTheirTemplates() {
        String rules = repeat(
                1000, "ex:C#(<http://ex/t#/{?id}>), ex:k(<http://ex/t#/{?id}>, ?k) :- db.t(id: ?id, k: ?k) .", "\n");
        try (Sandbox sandbox = new Sandbox(folder, TABLE, rules)) {
            assertThat(sandbox.texts("SELECT ?k { ?s a ex:C5 ; ex:k ?k }")).containsExactlyInAnyOrder("2", "5");
            assertThat(sandbox.texts("SELECT * { ?s ?p ?o } LIMIT 3")).hasSize(3);
        }
    }

    @Test
    void valuesThatBuildOnEachOtherGoToJenaBeforeTheirSqlExplodes() {
        try (Sandbox sandbox = new Sandbox(folder, TABLE, RULES)) {
            assertThat(sandbox.texts("SELECT ?x12 { ?s ex:k ?x0 "
                            + repeat(12, "BIND(IF(?x# > 3, ?x# + 1, ?x#) AS ?x~)", " ") + " }"))
                    .containsExactlyInAnyOrder("2", "17");
            assertThat(sandbox.texts("SELECT ?x30 { ?s ex:k ?x0 " + repeat(30, "BIND(?x# + ?x# AS ?x~)", " ") + " }"))
                    .containsExactlyInAnyOrder("2147483648", "5368709120");
            assertThat(sandbox.texts("SELECT ?r { ?s ex:k ?k " + repeat(20, "OPTIONAL { ?s ex:ref ?r }", " ") + " }"))
                    .containsExactlyInAnyOrder("http://ex/2", "");
        }
    }

    @Test
    void longListsAreAnswered() {
        try (Sandbox sandbox = new Sandbox(folder, TABLE, RULES)) {
            assertThat(sandbox.texts("SELECT ?k { ?s ex:k ?k FILTER (" + repeat(1500, "?k = #5", " || ") + ") }"))
                    .containsExactly("5");
            assertThat(sandbox.texts("SELECT ?v { VALUES ?v { " + repeat(2000, "'a'^^ex:t#", " ") + " } }"))
                    .hasSize(2000);
        }
    }

    @Test
    void aJoinOnAnOptionalVariableIsSplitSoThatItCanBeHashed() {
        try (Sandbox sandbox = new Sandbox(folder, TABLE, RULES)) {
            String query = "SELECT ?k ?n { ?s ex:k ?k OPTIONAL { ?s ex:ref ?r } OPTIONAL { ?r ex:k ?n } }";
            assertThat(sandbox.texts(query)).containsExactlyInAnyOrder("2,5", "5,2", "5,5");
            assertThat(sandbox.sql(query)).doesNotContain(" OR ");
        }
    }
}
