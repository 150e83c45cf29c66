package dev.virga.runtime.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.jena.graph.NodeFactory.createBlankNode;
import static org.apache.jena.graph.NodeFactory.createLiteralLang;
import static org.apache.jena.graph.NodeFactory.createLiteralString;
import static org.apache.jena.graph.NodeFactory.createURI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.Format;
import dev.virga.dump.Compression;
import dev.virga.dump.Outlet;
import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.TermType;
import dev.virga.runtime.row.Rows;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.ResultSet;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.ResultSetMgr;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.riot.rowset.rw.RowSetReaderTSV;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.util.IsoMatcher;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class WritersTest {
    private static final String EX = "http://example.org/";
    private static final Node S = createURI(EX + "s");
    private static final Node P = createURI(EX + "p");
    private static final Node G = createURI(EX + "g");
    private static final List<String> TRIPLE = List.of("s", "p", "o");
    private static final List<String> QUAD = List.of("s", "p", "o", "g");
    private static final Map<String, String> PREFIXES = Map.of(
            "ex",
            EX,
            "",
            EX + "id_",
            "xsd",
            TermType.XSD,
            "rdf",
            EX + "not-rdf#",
            "bad name",
            EX + "bad/",
            "xml",
            EX + "xml/");
    private static final List<Node> TERMS = List.of(
            createURI(EX + "a?b=1&c='2'#é富"),
            createURI(EX),
            createURI(EX + "-a"),
            createURI(EX + "a."),
            createURI(EX + "id_7"),
            createURI(EX + "bad/a%20b"),
            createLiteralString(""),
            createLiteralString(" \"quoted\", back\\slash\ttab\nline\r\nend\r<&>]]> é富士🗻\uFFFD\u0085\u2028 "),
            createLiteralString("é\"".repeat(50_000)),
            createLiteralLang("colour", "en-GB"),
            TermType.xsd("integer").node("007"),
            TermType.xsd("boolean").node("maybe"),
            new TermType.Typed(EX + "type?a&b").node("x"));
    private static final List<Node> BLANKS = Stream.of("", " ", "_20", "a b", "a.", "-", "1", "é", "a:b\n")
            .map(label -> createBlankNode(label))
            .toList();

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    private static Node[] row(Node... nodes) {
        return nodes;
    }

    private static Rows rows(List<String> variables, Node[]... rows) {
        return new ListRows(variables, Arrays.asList(rows));
    }

    private static void write(Format format, Rows rows, OutputStream stream) {
        if (format.isRdf()) {
            Writers.triples(format, rows, Map.of(), stream);
        } else {
            Writers.solutions(format, rows, stream);
        }
    }

    private void dump(Format format, Rows quads) {
        Blocks document = new Blocks(new Outlet(format, Compression.NONE, out), PREFIXES, 0);
        Blocks.Writer writer = document.new Writer();
        while (quads.next()) {
            writer.quad(quads.cell(0), quads.cell(1), quads.cell(2), quads.cell(3));
        }
        writer.flush();
        document.finish();
    }

    private String written(Format format, Rows rows) {
        write(format, rows, out);
        return out.toString(UTF_8);
    }

    private ByteArrayInputStream in() {
        return new ByteArrayInputStream(out.toByteArray());
    }

    private static Lang resultsLanguage(Format format) {
        return Map.of(
                        Format.JSON,
                        ResultSetLang.RS_JSON,
                        Format.XML,
                        ResultSetLang.RS_XML,
                        Format.CSV,
                        ResultSetLang.RS_CSV,
                        Format.TSV,
                        ResultSetLang.RS_TSV)
                .get(format);
    }

    private List<Binding> readSolutions(Format format) {
        ResultSet results = ResultSetMgr.read(in(), resultsLanguage(format));
        List<Binding> solutions = new ArrayList<>();
        while (results.hasNext()) {
            solutions.add(results.nextBinding());
        }
        return solutions;
    }

    private DatasetGraph readDataset(Format format) {
        return RDFParser.source(in())
                .lang(RDFLanguages.contentTypeToLang(format.mediaType()))
                .checking(false)
                .toDatasetGraph();
    }

    @ParameterizedTest
    @EnumSource(names = {"JSON", "XML", "TSV"})
    void solutionsComeBackAsTheSameTerms(Format format) {
        write(
                format,
                new ListRows(
                        List.of("none", "é", "s"),
                        TERMS.stream().map(term -> row(null, term, S)).toList()),
                out);
        List<Binding> solutions = readSolutions(format);
        assertThat(solutions).map(solution -> solution.get("é")).isEqualTo(TERMS);
        assertThat(solutions)
                .allMatch(solution -> solution.size() == 2 && solution.get("s").equals(S));
    }

    @ParameterizedTest
    @EnumSource(names = {"JSON", "XML", "TSV", "CSV"})
    void blankNodesAreTheSameExactlyWhenTheirLabelsAre(Format format) {
        write(
                format,
                new ListRows(
                        List.of("a", "b"),
                        BLANKS.stream().map(blank -> row(blank, blank)).toList()),
                out);
        List<Binding> solutions = readSolutions(format);
        assertThat(solutions).allMatch(solution -> solution.get("a").equals(solution.get("b")));
        assertThat(solutions)
                .map(solution -> solution.get("a"))
                .hasSameSizeAs(BLANKS)
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @EnumSource(names = {"JSON", "XML", "TSV", "CSV"})
    void anEmptyAnswerKeepsItsVariables(Format format) {
        write(format, rows(TRIPLE), out);
        ResultSet results = ResultSetMgr.read(in(), resultsLanguage(format));
        assertThat(results.getResultVars()).isEqualTo(TRIPLE);
        assertThat(results.hasNext()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"JSON,true", "JSON,false", "XML,true", "XML,false", "CSV,true", "CSV,false", "TSV,true", "TSV,false"})
    void theAnswerToAskComesBack(Format format, boolean answer) {
        Writers.bool(format, answer, out);
        boolean read = format == Format.TSV
                ? RowSetReaderTSV.booleanFromTSV(in())
                : ResultSetMgr.readBoolean(in(), resultsLanguage(format));
        assertThat(read).isEqualTo(answer);
    }

    @Test
    void csvQuotesOnlyWhatNeedsIt() {
        assertThat(written(
                        Format.CSV,
                        rows(
                                TRIPLE,
                                row(S, createLiteralLang("a,\"b\"\n", "en"), null),
                                row(
                                        createBlankNode("x"),
                                        createLiteralString(""),
                                        TermType.xsd("int").node("1")))))
                .isEqualTo("s,p,o\r\nhttp://example.org/s,\"a,\"\"b\"\"\n\",\r\n_:bx,\"\",1\r\n");
    }

    @Test
    void tsvWritesTermsInFullAndEscapesOddIris() {
        assertThat(written(
                        Format.TSV,
                        rows(
                                TRIPLE,
                                row(
                                        createURI("x:a b>\t\\"),
                                        null,
                                        TermType.xsd("integer").node("1")))))
                .isEqualTo("?s\t?p\t?o\n<x:a\\u0020b\\u003E\\u0009\\u005C>\t\t\"1\"^^<" + TermType.XSD + "integer>\n");
    }

    @Test
    void aTableAlignsItsColumnsAsATerminalShowsThem() {
        assertThat(written(
                        Format.TABLE,
                        rows(
                                List.of("name", "m", "day"),
                                row(
                                        createLiteralLang("富士山", "ja"),
                                        TermType.xsd("integer").node("3776"),
                                        null),
                                row(
                                        createLiteralString("é\n"),
                                        null,
                                        TermType.xsd("date").node("2020-01-02")))))
                .isEqualTo("""
                        name         m     day
                        -----------  ----  ----------------------
                        "富士山"@ja  3776
                        "é\\n"              "2020-01-02"^^xsd:date
                        """);
    }

    @Test
    void aTableCutsNothingThatComesAfterItsWidthsAreSet() {
        List<Node[]> rows = new ArrayList<>(Collections.nCopies(3000, row(S, P)));
        rows.add(row(createLiteralString("x".repeat(500)), P));
        assertThat(written(Format.TABLE, new ListRows(List.of("a", "b"), rows)))
                .hasLineCount(3003)
                .endsWith("\"" + "x".repeat(500) + "\"  <" + EX + "p>\n");
    }

    @ParameterizedTest
    @EnumSource(names = {"NTRIPLES", "NQUADS", "TURTLE", "TRIG", "JSONLD", "RDFXML"})
    void aGraphComesBackTheSameInAnyOrder(Format format) {
        List<Node> graphs = Set.of(Format.NQUADS, Format.TRIG, Format.JSONLD).contains(format)
                ? Arrays.asList(null, G, S)
                : Collections.singletonList(null);
        List<Node[]> quads = new ArrayList<>();
        for (Node graph : graphs) {
            for (Node predicate : List.of(
                    P,
                    RDF.Nodes.type,
                    createURI(EX + "other/1é.x"),
                    createURI(EX + "not-rdf#a"),
                    createURI("urn:x:p"))) {
                TERMS.forEach(term -> quads.add(row(S, predicate, term, graph)));
            }
            IntStream.range(0, 100).forEach(i -> quads.add(row(G, createURI(EX + "p" + i), S, graph)));
        }
        for (int i = 0; i < BLANKS.size(); i++) {
            quads.add(row(BLANKS.get(i), P, createLiteralString("" + i), null));
            quads.add(row(createURI(EX + i), RDF.Nodes.type, BLANKS.get(i), graphs.getLast()));
        }
        DatasetGraph expected = DatasetGraphFactory.create();
        quads.forEach(
                quad -> expected.add(quad[3] == null ? Quad.defaultGraphIRI : quad[3], quad[0], quad[1], quad[2]));
        for (int seed = 0; seed < 3; seed++) {
            out.reset();
            dump(format, new ListRows(QUAD, quads));
            DatasetGraph actual = readDataset(format);
            assertThat(ground(actual)).isEqualTo(ground(expected));
            assertThat(IsoMatcher.isomorphic(withBlanks(actual), withBlanks(expected)))
                    .isTrue();
            Collections.shuffle(quads, new Random(seed));
        }
    }

    private static boolean hasBlank(Quad quad) {
        return quad.getSubject().isBlank() || quad.getObject().isBlank();
    }

    private static Set<Quad> ground(DatasetGraph dataset) {
        return dataset.stream().filter(quad -> !hasBlank(quad)).collect(Collectors.toSet());
    }

    private static DatasetGraph withBlanks(DatasetGraph dataset) {
        DatasetGraph part = DatasetGraphFactory.create();
        dataset.stream().filter(WritersTest::hasBlank).forEach(part::add);
        return part;
    }

    @ParameterizedTest
    @EnumSource(names = {"NTRIPLES", "NQUADS", "TURTLE", "TRIG", "JSONLD", "RDFXML"})
    void anEmptyGraphIsAValidDocument(Format format) {
        Writers.triples(format, rows(TRIPLE), PREFIXES, out);
        assertThat(readDataset(format).isEmpty()).isTrue();
    }

    @Test
    void turtleSharesSubjectsAndUsesPrefixes() {
        Writers.triples(
                Format.TURTLE,
                rows(TRIPLE, row(S, RDF.Nodes.type, G), row(S, P, S), row(S, P, G), row(G, P, S)),
                Map.of("ex", EX),
                out);
        assertThat(out.toString(UTF_8)).isEqualTo("""
                @prefix ex: <http://example.org/> .

                ex:s a ex:g ;
                    ex:p ex:s, ex:g .
                ex:g ex:p ex:s .
                """);
    }

    @ParameterizedTest
    @EnumSource(names = {"NTRIPLES", "TURTLE", "JSONLD"})
    void controlCharactersComeBack(Format format) {
        Node text = createLiteralString("\0\1\b\f\u001b\u007f");
        write(format, rows(TRIPLE, row(S, P, text)), out);
        assertThat(readDataset(format).getDefaultGraph().find().toList()).containsExactly(Triple.create(S, P, text));
    }

    @ParameterizedTest
    @CsvSource({"XML,0001", "XML,FFFE", "RDFXML,001B", "RDFXML,FFFF"})
    void aCharacterThatXmlCannotCarryIsAnError(Format format, String hex) {
        Node text = createLiteralString("a" + Character.toString(Integer.parseInt(hex, 16)));
        assertThatThrownBy(() -> write(format, rows(TRIPLE, row(S, P, text)), out))
                .hasMessageContaining("U+" + hex);
    }

    @ParameterizedTest
    @ValueSource(strings = {EX, EX + "123", "urn:x:1", "http://www.w3.org/1999/02/22-rdf-syntax-ns#li"})
    void aPredicateThatRdfXmlCannotNameIsAnError(String predicate) {
        assertThatThrownBy(() -> write(Format.RDFXML, rows(TRIPLE, row(S, createURI(predicate), S)), out))
                .hasMessageContaining("<" + predicate + ">");
    }

    @ParameterizedTest
    @EnumSource(names = {"NTRIPLES", "TURTLE", "RDFXML"})
    void aNamedGraphIsNeverDropped(Format format) {
        assertThatThrownBy(() -> dump(format, rows(QUAD, row(S, P, S, G)))).hasMessageContaining("nquads, trig");
    }

    @ParameterizedTest
    @EnumSource
    void aFormatOfTheWrongFamilyIsUnsupported(Format format) {
        assertThatThrownBy(() -> {
                    if (format.isRdf()) {
                        Writers.solutions(format, rows(TRIPLE), out);
                    } else {
                        Writers.triples(format, rows(TRIPLE), Map.of(), out);
                    }
                })
                .isInstanceOfSatisfying(
                        VirgaException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.UNSUPPORTED));
    }

    @ParameterizedTest
    @EnumSource
    void anEarlyFailureLeavesTheStreamUntouched(Format format) {
        assertThatThrownBy(() -> write(format, rows(TRIPLE, row(S, P, S), null), out))
                .hasMessage("the source failed");
        assertThat(out.size()).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void rowsAreSentBeforeTheLastHasBeenRead(Format format) {
        List<Node[]> rows = new ArrayList<>(Collections.nCopies(10_000, row(S, P, S)));
        rows.add(null);
        assertThatThrownBy(() -> write(format, new ListRows(TRIPLE, rows), out)).hasMessage("the source failed");
        assertThat(out.size()).isPositive();
    }

    @Test
    void theStreamIsFlushedAndItsFailureIsTheCause() {
        IOException full = new IOException("No space left on device");
        OutputStream stream = new ByteArrayOutputStream() {
            @Override
            public void flush() throws IOException {
                throw full;
            }
        };
        assertThatThrownBy(() -> write(Format.JSON, rows(TRIPLE), stream))
                .hasCause(full)
                .isInstanceOfSatisfying(
                        VirgaException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.OUTPUT_FAILED));
    }
}
