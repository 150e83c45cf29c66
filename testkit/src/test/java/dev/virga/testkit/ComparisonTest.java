package dev.virga.testkit;

import static dev.virga.testkit.Comparison.EXACT;
import static dev.virga.testkit.Comparison.NUMBERS_BY_VALUE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    @Test
    void matchesColumnsByNameAndRowsInAnyOrder() {
        assertThat(EXACT.difference(table("?a ?b", "1 2", "3 4"), table("?b ?a", "4 3", "2 1")))
                .isEmpty();
        assertThat(EXACT.difference(table("?a"), table("?b"))).isPresent();
    }

    @Test
    void countsDuplicates() {
        assertThat(EXACT.difference(table("?a", "1", "1", "2"), table("?a", "1", "2", "2")))
                .hasValueSatisfying(
                        text -> assertThat(text).contains("missing 1 x (?a=\"1\"", "unexpected 1 x (?a=\"2\""));
    }

    @Test
    void renamesBlankNodesOneToOne() {
        Answer chain = table("?a ?b", "_:x _:y", "_:y _:z");
        assertThat(EXACT.difference(chain, table("?a ?b", "_:q _:r", "_:p _:q")))
                .isEmpty();
        assertThat(EXACT.difference(chain, table("?a ?b", "_:p _:q", "_:q _:p")))
                .isPresent();
    }

    @Test
    void comparesNumbersByValueOnlyWhenAskedAndNeverAcrossDatatypes() {
        assertThat(EXACT.difference(table("?a", "1.50"), table("?a", "1.5"))).isPresent();
        assertThat(NUMBERS_BY_VALUE.difference(table("?a", "1.50", "1e1"), table("?a", "1.5", "10.0E0")))
                .isEmpty();
        assertThat(NUMBERS_BY_VALUE.difference(table("?a", "1.0"), table("?a", "1")))
                .isPresent();
    }

    @Test
    void holdsTheOrderOfSortKeysButNotOfTies() {
        Comparison ordered = EXACT.inOrderOf(QueryFactory.create("SELECT ?a ?b { ?a ?p ?b } ORDER BY ?a"));
        Answer expected = table("?a ?b", "1 7", "1 8", "2 9");
        assertThat(ordered.difference(expected, table("?a ?b", "1 8", "1 7", "2 9")))
                .isEmpty();
        assertThat(ordered.difference(expected, table("?a ?b", "2 9", "1 7", "1 8")))
                .isPresent();
    }

    @Test
    void tellsGraphsApartAndSeesRepeatedQuads() {
        Answer once = read("<x:s> <x:p> <x:o> .\n", Lang.NQUADS);
        assertThat(EXACT.difference(once, read("<x:s> <x:p> <x:o> <x:g> .\n", Lang.NQUADS)))
                .isPresent();
        assertThat(EXACT.difference(once, read("<x:s> <x:p> <x:o> .\n".repeat(2), Lang.NTRIPLES)))
                .isPresent();
    }

    private static Answer table(String... lines) {
        return read(String.join("\n", lines).replace(' ', '\t') + "\n", ResultSetLang.RS_TSV);
    }

    private static Answer read(String text, Lang lang) {
        return Answer.read(new ByteArrayInputStream(text.getBytes(UTF_8)), lang);
    }
}
