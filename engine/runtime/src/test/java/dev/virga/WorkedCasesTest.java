package dev.virga;

import static dev.virga.Cases.test;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.languages.project.Inputs;
import dev.virga.reference.Reference;
import dev.virga.testkit.Answer;
import dev.virga.testkit.Collation;
import dev.virga.testkit.Comparison;
import dev.virga.testkit.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.jena.query.QueryFactory;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Each folder of {@code cases} is a project with its graph and the answers to its queries. */
class WorkedCasesTest {
    private static final Path CASES = Path.of("src/test/resources/cases");

    private final List<Runnable> cleanUp = new ArrayList<>();

    @AfterEach
    void cleanUp() {
        cleanUp.reversed().forEach(Runnable::run);
    }

    @TestFactory
    Stream<DynamicTest> virgaGivesTheRightAnswersUnderEveryCollation() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (Path folder : files(CASES, "")) {
            for (Collation collation :
                    hasDatabase(folder) ? List.of(Collation.values()) : List.of(Collation.CODE_POINT)) {
                Virga virga = Virga.builder()
                        .project(folder)
                        .variables(load(folder, collation))
                        .open();
                cleanUp.add(virga::close);
                String name = folder.getFileName() + " " + collation;
                tests.add(test(name + " graph", () -> checkGraph(folder, Replies.materialize(virga, true))));
                tests.addAll(queries(name, folder, sparql -> Replies.query(virga, sparql, Format.TSV)));
            }
        }
        return Cases.selected(tests.stream());
    }

    /** It reads databases and plain CSV, and so not the cases about files. */
    @TestFactory
    Stream<DynamicTest> soDoesTheReference() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (Path folder : files(CASES, "")) {
            if (!hasDatabase(folder)) {
                continue;
            }
            Reference reference =
                    Reference.of(new Inputs(folder, List.of(), null, null, load(folder, Collation.LINGUISTIC)));
            String name = folder.getFileName().toString();
            tests.add(test(name + " graph", () -> checkGraph(folder, reference.graph())));
            tests.addAll(queries(name, folder, reference::answer));
        }
        return Cases.selected(tests.stream());
    }

    private static void checkGraph(Path folder, Answer graph) {
        Comparison.EXACT.assertSame(Answer.read(folder.resolve("graph.nt")), graph);
    }

    private static List<DynamicTest> queries(String name, Path folder, Function<String, Answer> engine)
            throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (Path file : files(folder.resolve("queries"), ".rq")) {
            String sparql = Files.readString(file);
            tests.add(test(
                    name + " " + stem(file),
                    () -> Comparison.NUMBERS_BY_VALUE
                            .inOrderOf(QueryFactory.create(sparql))
                            .assertSame(Answer.read(file.resolveSibling(stem(file) + ".tsv")), engine.apply(sparql))));
        }
        return tests;
    }

    /** Runs each NAME.sql in a database of its own, which the project knows as NAME_URL. */
    private Map<String, String> load(Path folder, Collation collation) throws IOException {
        Map<String, String> variables = new HashMap<>();
        for (Path script : list(folder, ".sql")) {
            TestDatabase database = TestDatabase.create(collation).execute(script);
            cleanUp.add(database::close);
            variables.put(stem(script).toUpperCase(Locale.ROOT) + "_URL", database.url());
        }
        return variables;
    }

    private static boolean hasDatabase(Path folder) throws IOException {
        return !list(folder, ".sql").isEmpty();
    }

    private static List<Path> files(Path folder, String suffix) throws IOException {
        List<Path> files = list(folder, suffix);
        assertThat(files).as("%s/*%s", folder, suffix).isNotEmpty();
        return files;
    }

    private static List<Path> list(Path folder, String suffix) throws IOException {
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(file -> file.toString().endsWith(suffix)).sorted().toList();
        }
    }

    private static String stem(Path file) {
        return file.getFileName().toString().replaceFirst("\\.\\w+$", "");
    }
}
