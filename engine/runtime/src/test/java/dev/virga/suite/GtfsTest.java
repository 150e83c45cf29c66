package dev.virga.suite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.Cases;
import dev.virga.Replies;
import dev.virga.Virga;
import dev.virga.testkit.Answer;
import dev.virga.testkit.Comparison;
import dev.virga.testkit.Gtfs;
import dev.virga.testkit.SharedFolder;
import dev.virga.testkit.TestDatabase;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.exec.QueryExec;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

@Tag(SharedFolder.TAG)
class GtfsTest {
    @AutoClose
    private Virga virga;

    @TestFactory
    Stream<DynamicTest> givesTheExpectedGraphAndAnswers() throws IOException, SQLException {
        Gtfs gtfs = new Gtfs(SharedFolder.resolve(Gtfs.PART));
        TestDatabase database = gtfs.load();
        virga = Virga.builder().mapping(gtfs.mapping()).database(database.url()).open();
        Graph graph = read(gtfs.graph());
        List<Gtfs.Question> questions = gtfs.questions();
        assertThat(questions).hasSize(18);
        return Cases.selected(Stream.concat(
                questions.stream().map(question -> Cases.test(question.name(), () -> checkAnswer(question, graph))),
                Stream.of(Cases.test("graph", () -> checkGraph(graph)))));
    }

    private void checkAnswer(Gtfs.Question question, Graph graph) {
        Answer actual = Replies.longQuery(virga, question.sparql());
        question.check(actual);
        if (question.answerFile().isEmpty()) {
            try (QueryExec jena =
                    QueryExec.graph(graph).query(question.sparql()).build()) {
                Comparison.NUMBERS_BY_VALUE.assertSame(Answer.of(jena.select()), actual);
            }
        }
    }

    private void checkGraph(Graph graph) {
        assertThat(graph.size()).isEqualTo(385_110);
        Comparison.EXACT.assertSame(Answer.ofTriples(graph.stream()), Replies.materialize(virga, false));
    }

    private static Graph read(Path file) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            return RDFParser.source(in).lang(Lang.NTRIPLES).checking(false).toGraph();
        }
    }
}
