package dev.virga.suite;

import dev.virga.Replies;
import dev.virga.Virga;
import dev.virga.browse.SourceBrowser;
import dev.virga.browse.TableName;
import dev.virga.testkit.Answer;
import dev.virga.testkit.Collation;
import dev.virga.testkit.Comparison;
import dev.virga.testkit.SharedFolder;
import dev.virga.testkit.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.jena.riot.RDFParser;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

@Tag(SharedFolder.TAG)
class DirectMappingSuiteTest {
    @TempDir
    Path scratch;

    @TestFactory
    Stream<DynamicTest> theWrittenMappingGivesTheDirectGraph() throws IOException {
        return SuiteCase.tests("direct-mapping", each -> true, this::check);
    }

    private void check(SuiteCase each) throws IOException {
        try (TestDatabase database = TestDatabase.schema(Collation.CODE_POINT)) {
            database.execute(each.namedFiles("database").get("postgresql"));
            Virga.Builder builder = Virga.builder().database(database.url());
            // The case with an empty graph has no base.
            String text = mapping(builder, each.has("baseIri") ? each.text("baseIri") : "http://example.com/");
            Path mapping = Files.writeString(scratch.resolve(each.text("id") + ".dl"), text);
            try (Virga virga = builder.mapping(mapping).open()) {
                Answer expected = Answer.ofTriples(RDFParser.source(each.file("expected")).toGraph().stream());
                Comparison.EXACT.assertSame(expected, Replies.materialize(virga, true));
                Comparison.EXACT.assertSame(expected, Replies.query(virga, "CONSTRUCT WHERE { ?s ?p ?o }"));
            }
        }
    }

    /** The database's other schemas are those of other tests. */
    private static String mapping(Virga.Builder builder, String baseIri) {
        try (SourceBrowser browser = builder.browse("db")) {
            String schema = browser.searchPath().getFirst();
            List<TableName> own = browser.tables().tables().stream()
                    .filter(table -> schema.equals(table.schema()))
                    .map(table -> new TableName(schema, table.name()))
                    .toList();
            return browser.mapping(baseIri, own).text();
        }
    }
}
