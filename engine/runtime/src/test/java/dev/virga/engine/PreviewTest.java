package dev.virga.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.Virga;
import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.Budget;
import dev.virga.model.Limit;
import dev.virga.model.Limits;
import dev.virga.preview.Preview;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreviewTest {
    /** Reading far into it fails, as a DISTINCT or a function's table of all values would. */
    private static final String TABLES = """
            CREATE TABLE item (id int, note text);
            INSERT INTO item SELECT n, CASE n WHEN 30 THEN 'rare' END FROM generate_series(1, 100) n;
            CREATE VIEW mined AS SELECT id, 'n' || id + 0 / (id - 50) AS name FROM item;
            CREATE VIEW slow AS SELECT id FROM item, pg_sleep(3600);
            """;

    private static final String NAMES = "ex:name(<http://ex/{?id}>, ?name) :- db.mined(id: ?id, name: ?name).\n";
    private static final String ITEMS = "ex:id(<http://ex/{?id}>, ?id) :- db.item(id: ?id).\n";

    @TempDir
    Path folder;

    private static List<String> lines(Preview preview) {
        return preview.quads().stream()
                .map(quad -> (quad.getSubject() + " " + quad.getPredicate() + " " + quad.getObject())
                        .replaceAll("http://ex/|\"|\\^\\^.*", ""))
                .toList();
    }

    private static Preview preview(Sandbox sandbox, int limit) {
        return sandbox.virga().preview(rule -> true, limit);
    }

    @Test
    void readsOnlyFirstRowsAndKeepsASubjectTogether() {
        String called = "ex:is(<http://ex/{?id}>, f(?name)) :- db.mined(id: ?id, name: ?name).\n";
        try (Sandbox sandbox = new Sandbox(folder, TABLES, NAMES + ITEMS + called)
                .settings("functions: { f: { kind: expression, args: [v], forward: 'CONCAT(\"urn:\", ?v)' } }")) {
            Preview preview = preview(sandbox, 6);

            assertThat(preview.failures()).isEmpty();
            assertThat(lines(preview))
                    .containsExactly("1 name n1", "1 is urn:n1", "1 id 1", "2 name n2", "2 is urn:n2", "2 id 2");
            assertThat(preview.more()).isTrue();
        }
    }

    @Test
    void aRuleThatTheFirstRowsMissHasItsOwnReading() {
        String notes = "ex:note(<http://ex/{?id}>, ?note) :- db.item(id: ?id, note: ?note).";
        try (Sandbox sandbox = new Sandbox(folder, TABLES, ITEMS + notes)) {
            assertThat(lines(preview(sandbox, 4))).containsExactly("1 id 1", "2 id 2", "30 note rare");
            assertThat(preview(sandbox, 1).quads()).hasSize(1);

            Preview all = preview(sandbox, 200);
            assertThat(all.quads()).hasSize(101);
            assertThat(all.more()).isFalse();
        }
    }

    @Test
    void aFailingSourceAndAnInvalidIriSpareTheOtherRules() {
        String invalid = "ex:see(<http://ex/{?id}>, <{?note}>) :- db.item(id: ?id, note: ?note).";
        try (Sandbox sandbox = new Sandbox(folder, TABLES, NAMES + ITEMS + invalid)) {
            Preview preview = preview(sandbox, 600);

            assertThat(preview.failures()).extracting(VirgaException::code).containsExactly(ErrorCode.SOURCE_FAILED);
            assertThat(preview.failures().getFirst()).hasMessageStartingWith("rules:2");
            assertThat(lines(preview)).hasSize(100).allMatch(line -> line.contains(" id "));
            assertThat(preview.warnings()).anyMatch(warning -> warning.matches("rules:4.*invalid IRI.*<rare>"));
        }
    }

    @Test
    void aSlowSourceEndsItWithAWarning() {
        try (Sandbox sandbox = new Sandbox(folder, TABLES, "ex:Slow(<http://ex/{?id}>) :- db.slow(id: ?id).")) {
            // Opening must not count against the time.
            sandbox.virga();
            Budget budget = new Budget(Limits.DEFAULT.with(Limit.QUERY_SECONDS, 1));

            Preview preview = budget.within(Limit.QUERY_SECONDS, System.nanoTime(), () -> preview(sandbox, 2));

            assertThat(preview.failures()).isEmpty();
            assertThat(preview.more()).isTrue();
            assertThat(preview.warnings()).singleElement().asString().contains("rules:2", "too long");
        }
    }

    @Test
    void aColumnThatAFileLacksIsAMistakeOfItsRuleAndSparesTheOthers() throws IOException {
        String right = "<urn:Tag>(<urn:{?id}>) :- tags(id: ?id).\n";
        Files.writeString(folder.resolve("tags.csv"), "id\n7\n");
        Files.writeString(
                folder.resolve("m.dl"), right + right.replace("id:", "di:").repeat(8));
        Files.writeString(folder.resolve("virga.yaml"), "sources: { tags: { file: tags.csv } }\nmappings: [m.dl]");
        List<VirgaException> mistakes = new ArrayList<>();

        try (Virga draft = Virga.builder().project(folder).openDraft(mistakes::add)) {
            assertThat(draft.preview(rule -> true, 10).quads()).hasSize(1);
        }
        assertThat(mistakes).hasSize(8);
        assertThat(mistakes.getFirst())
                .hasMessageStartingWith("m.dl:2")
                .hasMessageContaining("tags.csv:1: there is no column \"di\"");
    }

    @Test
    void aFileIsJoinedWithADatabase() {
        String rule = "ex:tag(<http://ex/{?id}>, ?tag) :- db.item(id: ?id), tags(id: ?id, tag: ?tag).";
        try (Sandbox sandbox = new Sandbox(folder, TABLES, rule)
                .file("tags.csv", "id,tag\n7,red\n700,blue\n")
                .file(
                        "virga.yaml",
                        "sources: { db: { url: '${URL}' }, tags: { file: tags.csv } }\nmappings: [rules]")) {
            assertThat(lines(preview(sandbox, 10))).containsExactly("7 tag red");
        }
    }
}
