package dev.virga.suite;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.Cases;
import dev.virga.Format;
import dev.virga.Replies;
import dev.virga.Virga;
import dev.virga.testkit.Answer;
import dev.virga.testkit.Comparison;
import dev.virga.testkit.Gtfs;
import dev.virga.testkit.SharedFolder;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.exec.QueryExec;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** GTFS-Madrid-Bench over files, with its RML mappings as published. */
@Tag(SharedFolder.TAG)
class GtfsFilesTest {
    private static final Pattern CSV_SOURCE = Pattern.compile("rml:logicalSource \\[[^]]*\"data/(\\w+)\\.csv\"[^]]*]");

    @TempDir
    Path folder;

    @AutoClose
    private Virga virga;

    private Gtfs gtfs;
    private String opened;
    private Oracle oracle;

    /** Jena over a dump. It answers each query once, since the three formats give one graph. */
    private record Oracle(List<String> dump, Graph graph, Map<String, Answer> answers) {
        static Oracle of(List<String> dump) {
            Graph graph = RDFParser.fromString(String.join("\n", dump), Lang.NTRIPLES)
                    .checking(false)
                    .toGraph();
            assertThat(graph.size()).isEqualTo(dump.size()).isEqualTo(385_110);
            return new Oracle(dump, graph, new HashMap<>());
        }

        Answer answer(String sparql) {
            return answers.computeIfAbsent(sparql, unseen -> {
                try (QueryExec jena = QueryExec.graph(graph).query(sparql).build()) {
                    return Answer.of(jena.select());
                }
            });
        }
    }

    @BeforeEach
    void copyData() throws IOException {
        gtfs = new Gtfs(SharedFolder.resolve(Gtfs.PART));
        try (Stream<Path> files = Files.walk(gtfs.folder().resolve("data"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String name = gtfs.folder().relativize(file).toString();
                Path copy = folder.resolve(name.replace(".gz", ""));
                Files.createDirectories(copy.getParent());
                try (InputStream in = Files.newInputStream(file)) {
                    Files.copy(name.endsWith(".gz") ? new GZIPInputStream(in) : in, copy);
                }
            }
        }
    }

    @TestFactory
    Stream<DynamicTest> eachFormatAnswersAsJenaDoesOverItsDump() throws IOException {
        Stream.Builder<DynamicTest> tests = Stream.builder();
        for (String format : List.of("csv", "json", "xml")) {
            agreement(format, published(format), "").forEach(tests);
        }
        return Cases.selected(tests.build());
    }

    @TestFactory
    Stream<DynamicTest> soDoesAMixOfThemWithPostgres() throws IOException, SQLException {
        String mapping =
                CSV_SOURCE.matcher(published("csv")).replaceAll(found -> Matcher.quoteReplacement(mix(found.group(1))));
        assertThat(mapping).contains("ql:CSV", "ql:JSONPath", "ql:XPath", "rr:tableName");
        return Cases.selected(agreement(
                "mix", mapping, "sources: { feed: { url: '" + gtfs.load().url() + "' } }"));
    }

    @TestFactory
    Stream<DynamicTest> withTypesFromCsvwTheCalendarQueriesGiveTheRowsOfPostgres() throws IOException {
        Files.copy(Path.of("src/test/resources/gtfs/calendars.csvw.json"), folder.resolve("calendars.json"));
        open(published("csv"), "metadata: calendars.json");
        return Cases.selected(gtfs.questions().stream()
                .filter(question -> Set.of("q5", "q11", "q16", "q18").contains(question.name()))
                .map(question -> Cases.test("csvw " + question.name(), () -> {
                    Answer actual = Replies.longQuery(virga, question.sparql());
                    assertThat(actual.rows()).hasSize(question.rows());
                    question.check(actual);
                })));
    }

    /** Most joins of the mapping then cross from one kind of source to another. */
    private static String mix(String table) {
        String file = "rml:logicalSource [ rml:source 'data/%s'; rml:referenceFormulation ql:%s ]";
        return switch (table) {
            case "SHAPES", "FEED_INFO" -> file.formatted(table + ".csv", "CSV");
            case "STOPS", "AGENCY", "FREQUENCIES" ->
                file.formatted("json/" + table + ".json", "JSONPath; rml:iterator '$[*]'");
            case "TRIPS" -> file.formatted("xml/" + table + ".xml", "XPath; rml:iterator '/Category/Record'");
            default -> "rr:logicalTable [ rr:tableName '" + table + "' ]";
        };
    }

    /** Whichever test runs first opens the project and dumps it. */
    private Stream<DynamicTest> agreement(String name, String mapping, String settings) throws IOException {
        List<Gtfs.Question> questions = gtfs.questions();
        assertThat(questions).hasSize(18);
        return questions.stream()
                .map(question -> Cases.test(name + " " + question.name(), () -> {
                    if (!name.equals(opened)) {
                        open(mapping, settings);
                        List<String> dump = dump();
                        oracle = oracle != null && oracle.dump().equals(dump) ? oracle : Oracle.of(dump);
                        opened = name;
                    }
                    Comparison.NUMBERS_BY_VALUE
                            .inOrderOf(QueryFactory.create(question.sparql()))
                            .assertSame(oracle.answer(question.sparql()), Replies.longQuery(virga, question.sparql()));
                }));
    }

    private String published(String format) throws IOException {
        return Files.readString(gtfs.folder().resolve("mappings/gtfs-" + format + ".rml.ttl"));
    }

    private void open(String mapping, String settings) throws IOException {
        if (virga != null) {
            virga.close();
        }
        Files.writeString(folder.resolve("gtfs.ttl"), mapping);
        Files.writeString(folder.resolve("virga.yaml"), "mappings: gtfs.ttl\n" + settings);
        virga = Virga.builder().project(folder).open();
    }

    private List<String> dump() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        virga.materialize(Format.NTRIPLES, out, false);
        return out.toString(UTF_8).lines().sorted().toList();
    }
}
