package dev.virga.suite;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.Format;
import dev.virga.Replies;
import dev.virga.Virga;
import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.testkit.Answer;
import dev.virga.testkit.Collation;
import dev.virga.testkit.Comparison;
import dev.virga.testkit.SharedFolder;
import dev.virga.testkit.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.apache.jena.rdf.model.ModelFactory;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.resultset.RDFInput;
import org.apache.jena.sparql.vocabulary.ResultSetGraphVocab;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The W3C's query tests, with each case's data in tables. Entailment and federation are not run. */
@Tag(SharedFolder.TAG)
class SparqlSuiteTest {
    private static final Map<String, Format> FORMATS = Map.of("srx", Format.XML, "csv", Format.CSV, "tsv", Format.TSV);

    /** The cases whose expected files spell a number otherwise than their data does. */
    private static final Set<String> RESPELLED = Set.of("csv-tsv-res-tsv03", "cast-cast-decimal");

    @TempDir
    Path scratch;

    @TestFactory
    Stream<DynamicTest> answersSparql10() throws IOException {
        return SuiteCase.tests("sparql10", SparqlSuiteTest::isEvaluation, this::checkAnswer);
    }

    @TestFactory
    Stream<DynamicTest> answersSparql11() throws IOException {
        return SuiteCase.tests("sparql11", SparqlSuiteTest::isEvaluation, this::checkAnswer);
    }

    @TestFactory
    Stream<DynamicTest> plansValidQueriesAndRefusesTheRest() throws IOException {
        TestDatabase database = TestDatabase.schema(Collation.LINGUISTIC);
        Virga empty = open(DatasetGraphFactory.empty(), database);
        return SuiteCase.tests(
                        "sparql11",
                        each -> each.text("kind").equals("syntax")
                                && !each.text("id").startsWith("syntax-fed"),
                        each -> checkSyntax(each, empty))
                .onClose(empty::close)
                .onClose(database::close);
    }

    private static boolean isEvaluation(SuiteCase each) {
        return each.text("kind").equals("query") && !each.has("entailment");
    }

    private static void checkSyntax(SuiteCase each, Virga virga) throws IOException {
        String sparql = sparqlOf(each);
        if (each.expectsError()) {
            assertThatThrownBy(() -> virga.query(sparql))
                    .isInstanceOfSatisfying(
                            VirgaException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.QUERY_SYNTAX));
        } else {
            assertThatCode(() -> virga.query(sparql)).doesNotThrowAnyException();
        }
    }

    private void checkAnswer(SuiteCase each) throws IOException {
        String sparql = sparqlOf(each);
        Query query = QueryFactory.create(sparql, Syntax.syntaxSPARQL_11);
        Format format = FORMATS.getOrDefault(each.text("expected").replaceFirst(".*\\.", ""), Format.JSON);
        Comparison comparison = Comparison.EXACT
                .withNumbersByValue(variable -> isComputed(variable, sparql) || RESPELLED.contains(each.text("id")))
                .inOrderOf(query);
        Answer expected = expected(each, query);
        try (TestDatabase database = TestDatabase.schema(Collation.LINGUISTIC);
                Virga virga = open(dataset(each), database)) {
            Answer actual = Replies.query(virga, sparql, format);
            if (format == Format.CSV) {
                comparison.assertSame(withBlankNodes(expected), withBlankNodes(actual));
            } else {
                comparison.assertSame(expected, actual);
            }
        }
    }

    /** SPARQL fixes the value of a computed number, but not its spelling. */
    private static boolean isComputed(String variable, String sparql) {
        return Pattern.compile("(?i:\\bAS)\\s*[?$]" + variable + "\\b")
                .matcher(sparql)
                .find();
    }

    private Virga open(DatasetGraph dataset, TestDatabase database) throws IOException {
        Path mapping = Files.writeString(scratch.resolve("mapping.ttl"), QuadTables.store(dataset, database));
        return Virga.builder().mapping(mapping).database(database.url()).open();
    }

    private static String sparqlOf(SuiteCase each) throws IOException {
        Path file = each.file("query");
        return "BASE <" + each.iriOf(file) + ">\n" + Files.readString(file);
    }

    private static DatasetGraph dataset(SuiteCase each) {
        DatasetGraph dataset = DatasetGraphFactory.createGeneral();
        each.files("data").forEach(file -> graph(each, file).stream().forEach(dataset.getDefaultGraph()::add));
        each.namedFiles("graphData")
                .forEach((iri, file) -> dataset.addGraph(NodeFactory.createURI(iri), graph(each, file)));
        return dataset;
    }

    private static Graph graph(SuiteCase each, Path file) {
        return RDFParser.source(file).base(each.iriOf(file)).checking(false).toGraph();
    }

    private static Answer expected(SuiteCase each, Query query) {
        if (!each.text("expected").endsWith(".ttl")) {
            return Answer.read(each.file("expected"));
        }
        Graph graph = graph(each, each.file("expected"));
        if (query.isSelectType()) {
            return Answer.of(RowSet.adapt(RDFInput.fromRDF(ModelFactory.createModelForGraph(graph))));
        }
        if (query.isAskType()) {
            Node truth = graph.find(null, ResultSetGraphVocab.p_boolean.asNode(), null)
                    .next()
                    .getObject();
            return Answer.of(Boolean.parseBoolean(truth.getLiteralLexicalForm()));
        }
        return Answer.ofTriples(graph.stream());
    }

    /** CSV has only text, and the labels of its blank nodes are arbitrary too. */
    private static Answer withBlankNodes(Answer csv) {
        return new Answer(
                csv.variables(),
                csv.rows().stream()
                        .map(row -> row.entrySet().stream().collect(toMap(Map.Entry::getKey, cell -> {
                            String text = cell.getValue().getLiteralLexicalForm();
                            return text.startsWith("_:") ? NodeFactory.createBlankNode(text) : cell.getValue();
                        })))
                        .toList());
    }
}
