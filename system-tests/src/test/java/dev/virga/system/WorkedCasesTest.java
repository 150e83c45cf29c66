package dev.virga.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.testkit.Answer;
import dev.virga.testkit.Collation;
import dev.virga.testkit.Comparison;
import dev.virga.testkit.TestDatabase;
import io.restassured.response.Response;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The worked cases of URI functions, several sources, canonical IRIs and files, as users run them. */
class WorkedCasesTest {
    private static final Path CASES = Command.HOME.resolve("engine/runtime/src/test/resources/cases");
    private static final Map<String, Map<String, String>> ENVIRONMENTS = new HashMap<>();

    @ParameterizedTest
    @ValueSource(strings = {"mountains", "books", "wellbores", "file-traps"})
    void everyQueryHasItsAnswerThroughTheGateway(String name) throws IOException {
        RunningPlatform platform = RunningPlatform.shared();
        platform.push(CASES.resolve(name)).with(environment(name)).run().succeeded();

        List<Path> queries = files(CASES.resolve(name).resolve("queries"), ".rq");
        assertThat(queries).isNotEmpty();
        for (Path query : queries) {
            Response reply = platform.query(name, Files.readString(query), "text/tab-separated-values");
            assertThat(reply.statusCode()).as("%s: %s", query, reply.asString()).isEqualTo(200);
            assertAnswers(query, reply.asString());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mountains", "books", "wellbores", "file-traps"})
    void theCommandLineWritesTheGraphAndAnswersAQuery(String name) throws IOException {
        Path project = CASES.resolve(name);
        Path query = files(project.resolve("queries"), ".rq").getFirst();

        String graph = Command.virga("materialize", project)
                .with(environment(name))
                .run()
                .succeeded()
                .out();
        String answer = Command.virga("query", project, "-q", query, "-f", "tsv")
                .with(environment(name))
                .run()
                .succeeded()
                .out();

        Comparison.NUMBERS_BY_VALUE.assertSame(Answer.read(project.resolve("graph.nt")), read(graph, Lang.NQUADS));
        assertAnswers(query, answer);
    }

    private static void assertAnswers(Path query, String tsv) throws IOException {
        Answer expected = Answer.read(Path.of(query.toString().replaceFirst("rq$", "tsv")));
        Comparison comparison = Comparison.NUMBERS_BY_VALUE.inOrderOf(QueryFactory.create(Files.readString(query)));
        assertThat(comparison.difference(expected, read(tsv, ResultSetLang.RS_TSV)))
                .as("%s", query)
                .isEmpty();
    }

    private static Answer read(String text, Lang lang) {
        return Answer.read(new ByteArrayInputStream(text.getBytes(UTF_8)), lang);
    }

    /** Each script fills a schema of its own, whose URL is in the variable of its name. */
    private static Map<String, String> environment(String name) {
        return ENVIRONMENTS.computeIfAbsent(
                name,
                unseen -> files(CASES.resolve(name), ".sql").stream()
                        .collect(Collectors.toMap(
                                script -> script.getFileName()
                                        .toString()
                                        .replace(".sql", "_url")
                                        .toUpperCase(Locale.ROOT),
                                script -> TestDatabase.schema(Collation.CODE_POINT)
                                        .execute(script)
                                        .url())));
    }

    private static List<Path> files(Path folder, String ending) {
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
