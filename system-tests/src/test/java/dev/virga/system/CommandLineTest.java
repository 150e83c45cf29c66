package dev.virga.system;

import static dev.virga.system.Command.shell;
import static dev.virga.system.Command.virga;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.system.Command.Outcome;
import dev.virga.system.Command.Running;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that run the engine in their own process. */
class CommandLineTest {
    private static final String NAMES_IN_TSV = "?name\n\"rope\"\n\"杖\"\n";
    private static final String ROPE = "<http://shop.test/item/1> <http://shop.test/name> \"rope\" .";
    private static final String STICK = "<http://shop.test/item/2> <http://shop.test/name> \"杖\" .";

    @TempDir
    Path folder;

    private Path project;

    @BeforeEach
    void writeProject() throws IOException {
        project = mapping(Shop.ITEMS);
        Files.writeString(project.resolve("names.rq"), "\uFEFF" + Shop.NAMES);
    }

    @Test
    void helpAndVersionGoToStandardOutput() throws IOException {
        assertThat(virga("--help").run().succeeded().out())
                .contains("query", "explain", "materialize", "validate", "serve", "push", "up", "test");
        assertThat(virga("--version").run().succeeded().out()).matches("virga \\d+\\.\\d+\\S+\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            frobnicate                              | frobnicate
            query                                   | -q FILE or -e TEXT
            query -q names.rq -e ASK{}              | -q FILE or -e TEXT
            query -q names.rq -f yaml               | tsv
            query -q names.rq -f turtle             | cannot be written as turtle
            materialize -o graph.csv                | cannot be written as csv
            validate -t ontology.ttl                | -t (--ontology) is not supported yet
            validate -p ontop.properties            | -p (--properties) is not supported yet
            serve --port 70000                      | --port
            push --url example                      | --url
            validate . jdbc:x:y?password=hunter2    | password=***
            """)
    void wrongUsageIsStatusTwo(String arguments, String words) throws IOException {
        run(virga((Object[]) arguments.split(" ", -1))).failed(2, words, "help");
    }

    @Test
    void withNoProjectInSightItSaysHowToNameOne() throws IOException {
        virga("validate").in(folder).run().failed(2, "no virga.yaml", "-m");
    }

    @Test
    void queryPrintsTheAnswerAndNothingElse() throws IOException {
        assertThat(run(virga("query", "-q", "names.rq"))).isEqualTo(new Outcome(0, NAMES_IN_TSV, ""));
    }

    @Test
    void queryReadsStandardInputAndGivesTurtleForAGraph() throws IOException {
        Outcome outcome = run(virga("query", project, "-q", "-").reading("\uFEFF" + Shop.NAME_TRIPLES));
        assertThat(outcome.succeeded().out()).contains("item/1", "\"rope\"", "\"杖\"");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aTerminalGetsATable() throws IOException {
        String table = run(virga("query", "-q", "names.rq", "-f", "table")).out();
        Outcome onTerminal = run(shell("VIRGA=$0 script -qec '\"$VIRGA\" query -q names.rq' /dev/null"));
        assertThat(onTerminal.succeeded().out())
                .isEqualToNormalizingNewlines(table)
                .isNotEqualTo(NAMES_IN_TSV);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aSpreadsheetGoesToAFileButNotToATerminal() throws IOException {
        run(virga("query", "-q", "names.rq", "-o", "names.xlsx")).succeeded();
        try (FileSystem workbook = FileSystems.newFileSystem(project.resolve("names.xlsx"))) {
            assertThat(Files.readString(workbook.getPath("xl/worksheets/sheet1.xml")))
                    .contains(">杖<");
        }
        assertThat(run(shell("VIRGA=$0 script -qec '\"$VIRGA\" query -q names.rq -f xlsx' /dev/null"))
                        .out())
                .contains("not written to a terminal");
    }

    @Test
    void bootstrapWritesAProjectThatWorksHasNoPasswordAndIsNeverReplaced() throws IOException {
        Command bootstrap = virga(
                        "bootstrap", "--db", Shop.URL, "--base-iri", "http://shop.test", "--table", "item", "-o", "new")
                .in(folder);
        assertThat(bootstrap.run().succeeded().err()).contains("export DB_PASSWORD=");
        assertThat(folder.resolve("new/virga.yaml")).content().doesNotContain(Shop.PASSWORD);
        String name = "SELECT ?name { <item/id=1> <item#name> ?name }";
        Outcome answer = virga("query", "new", "-e", name)
                .in(folder)
                .with("DB_PASSWORD", Shop.PASSWORD)
                .run();
        assertThat(answer).isEqualTo(new Outcome(0, "?name\n\"rope\"\n", ""));

        Path edited = Files.writeString(folder.resolve("new/mapping.dl"), "mine");
        Files.delete(folder.resolve("new/virga.yaml"));
        bootstrap.run().failed(1, "mapping.dl is there already");
        assertThat(edited).hasContent("mine");
    }

    @Test
    void aLooseMappingTakesItsDatabaseFromTheOptions() throws IOException {
        Outcome outcome = virga("query", "-m", "shop/shop.dl", "--db", Shop.URL, "-e", Shop.NAMES)
                .in(folder)
                .run();
        assertThat(outcome.succeeded().out()).isEqualTo(NAMES_IN_TSV);
    }

    @Test
    void argumentsAndPathsKeepTheirCharactersInTheCLocale() throws IOException {
        Files.writeString(folder.resolve("run.sh"), """
                mv shop 店 && cd 店 && "$1" query ../店 -e 'SELECT ?s { ?s ?p "杖" }' -o 答.csv && cat 答.csv
                cd .. && rm -r 店
                """);
        Outcome outcome = Command.of("bash", "run.sh", Command.LAUNCHER)
                .in(folder)
                .with(Shop.ENVIRONMENT)
                .with("LC_ALL", "C")
                .run();
        assertThat(outcome).isEqualTo(new Outcome(0, "s\r\nhttp://shop.test/item/2\r\n", ""));
    }

    @Test
    void explainShowsTheSql() throws IOException {
        assertThat(run(virga("explain", "-q", "names.rq")).succeeded().out()).contains("shop.dl", "SELECT", "item");
    }

    @Test
    void validateAcceptsASoundProject() throws IOException {
        assertThat(run(virga("validate"))).isEqualTo(new Outcome(0, "Valid.\n", ""));
    }

    @Test
    void materializeWritesQuadsAndReportsOnStandardError() throws IOException {
        Outcome outcome = run(virga("materialize")).succeeded();
        assertThat(outcome.lines()).containsExactlyInAnyOrder(ROPE, STICK);
        assertThat(outcome.err()).isEqualTo("Wrote 2 quads.\n");
    }

    @Test
    void badDataIsReportedAndFailsAStrictRun() throws IOException {
        mapping("ex:size(<http://shop.test/{?id}>, ?name^^<http://www.w3.org/2001/XMLSchema#integer>)"
                + " :- db.item(id: ?id, name: ?name) .");
        assertThat(run(virga("materialize")).succeeded().err()).contains("2 quads with an ill-typed literal", "rope");
        run(virga("materialize", "--strict", "-o", "graph.nq")).failed(1, "shop.dl:2");
        assertThat(project.resolve("graph.nq")).doesNotExist();
    }

    @Test
    void aSyntaxErrorNamesTheQuerysFileAndLine() throws IOException {
        Files.writeString(project.resolve("bad.rq"), "SELECT *\n{\n  ?s ?p ?o ?what }");
        run(virga("query", "-q", "bad.rq")).failed(1, "bad.rq:3");
    }

    @Test
    void missingFilesAreNamed() throws IOException {
        run(virga("query", "-q", "absent.rq")).failed(1, "absent.rq", "no such file");
        run(virga("validate", "absent")).failed(1, "absent");
        run(virga("materialize", "-o", "absent/graph.nq")).failed(1, "absent/graph.nq", "folder does not exist");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            db.item(id: ?id, name ?name)  | ?name
            db.items(id: ?id, name: ?name) | items
            db.item(id: ?id, nmae: ?name) | nmae
            """)
    void aFaultyMappingIsNamedByFileAndLine(String body, String culprit) throws IOException {
        mapping("ex:name(<http://shop.test/{?id}>, ?name) :- " + body + " .");
        run(virga("validate")).failed(1, "shop.dl:2", culprit);
    }

    @Test
    void anUnsetVariableIsNamed() throws IOException {
        virga("validate", project).run().failed(1, "virga.yaml:3", "SHOP_URL");
    }

    @Test
    void aDatabaseThatCannotBeUsedIsReportedWithoutItsPassword() throws IOException {
        String malformed = "jdbc:postgresql://127.0.0.1:port/shop?password=" + Shop.PASSWORD;
        for (String url : new String[] {Shop.UNAVAILABLE_URL, malformed}) {
            Outcome outcome = run(virga("query", "-q", "names.rq", "--db", url)).failed(1, "virga: ");
            assertThat(outcome.err()).doesNotContain(Shop.PASSWORD);
        }
    }

    @Test
    void anOutputFileTakesItsFormatFromItsNameAndKeepsItsLinkAndPermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("private"), "older");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Files.createSymbolicLink(project.resolve("names.csv"), file);

        assertThat(run(virga("query", "-q", "names.rq", "-o", "names.csv"))).isEqualTo(new Outcome(0, "", ""));

        assertThat(Files.readString(file)).isEqualTo("name\r\nrope\r\n杖\r\n");
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void aFailureLeavesTheOlderOutputFileAndNoOther() throws IOException {
        mapping(Shop.ITEMS.replace("db.item", "db.failing"));
        Path file = Files.writeString(folder.resolve("graph.nq"), "older");

        run(virga("materialize", "-o", file)).failed(1, "division by zero");

        assertThat(file).hasContent("older");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("shop", "graph.nq");
    }

    @Test
    void aSignalStopsTheQueryInTheDatabaseAndLeavesNoFile() throws IOException {
        mapping(Shop.ITEMS.replace("db.item", "db.endless"));
        try (Running query = virga("query", project, "-e", Shop.NAMES, "-o", folder.resolve("names.tsv"))
                .with(Shop.ENVIRONMENT)
                .start()) {
            Command.waitUntil("it writes", () -> folder.toFile().list().length > 1 && Shop.readersOf("endless") > 0);
            assertThat(query.terminate().status()).isNotZero();
        }
        Command.waitUntil("the database stops", () -> Shop.readersOf("endless") == 0);
        assertThat(folder.toFile().list()).containsExactly("shop");
    }

    @Test
    void aNamedPipeIsWrittenDirectly() throws IOException {
        Outcome outcome =
                run(shell("mkfifo pipe; cat pipe & \"$0\" query -q names.rq -o pipe && wait && test -p pipe"));
        assertThat(outcome.succeeded().out()).isEqualTo(NAMES_IN_TSV);
    }

    @Test
    void aReaderThatLeavesEarlyIsNoFailure() throws IOException {
        mapping(Shop.NOTES);
        assertThat(run(shell("\"$0\" query -e '" + Shop.ALL_SALES + "' | head -n 1")))
                .isEqualTo(new Outcome(0, "?sale\t?note\n", ""));
        assertThat(run(shell("\"$0\" materialize | head -c 1"))).isEqualTo(new Outcome(0, "<", ""));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskIsAFailure() throws IOException {
        run(shell("\"$0\" query -q names.rq >/dev/full").with("LC_ALL", "C")).failed(1, "No space left");
    }

    private Path mapping(String rule) throws IOException {
        return Shop.project(folder, "shop", rule);
    }

    private Outcome run(Command command) throws IOException {
        return command.in(project).with(Shop.ENVIRONMENT).run();
    }
}
