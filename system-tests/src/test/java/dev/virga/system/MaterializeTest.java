package dev.virga.system;

import static dev.virga.system.Command.shell;
import static dev.virga.system.Command.virga;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.system.Command.Outcome;
import dev.virga.system.Command.Running;
import dev.virga.testkit.Answer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaterializeTest {
    @TempDir
    Path folder;

    @Test
    void aFilesNameGivesItsFormatAndCompressionAndTurtleHasTheMappingsPrefixes() throws IOException {
        Shop.project(folder, "shop", Shop.ITEMS);
        Outcome outcome = run(shell("\"$0\" materialize shop -o shop.ttl.gz && gzip -dc shop.ttl.gz"));
        assertThat(outcome.succeeded().out())
                .startsWith("@prefix ex: <http://shop.test/> .")
                .contains("ex:name \"杖\"");
    }

    @Test
    void aQueryCanBeCompressedToo() throws IOException {
        Shop.project(folder, "shop", Shop.ITEMS);
        Outcome outcome = run(shell("\"$0\" query shop -e '" + Shop.NAMES + "' --compress gzip | gzip -dc"));
        assertThat(outcome.succeeded().lines()).containsExactly("?name", "\"rope\"", "\"杖\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -o shop.nt.bz2                              | does not write .bz2
            --replace                                   | need --store
            --store http://127.0.0.1/ds -o shop.nq      | leave them out
            --store ftp://me:hunter2@127.0.0.1/ds       | needs an HTTP URL
            """)
    void wrongUsageIsStatusTwo(String arguments, String words) throws IOException {
        Outcome outcome = run(virga((Object[]) ("materialize " + arguments).split(" ", -1)));
        assertThat(outcome.failed(2, words).err()).doesNotContain("hunter2");
    }

    @Test
    void targetsAreWrittenBesideTheMainOutputUnlessTheyAreIgnored() throws IOException {
        targets("item", "names.nt.gz~void, ntriples, gzip");
        assertThat(materialize("--ignore-targets").succeeded().lines()).hasSize(4);
        assertThat(folder.toFile().list()).containsExactly("m.yml");

        Outcome outcome = materialize().succeeded();
        assertThat(outcome.lines()).hasSize(2).allMatch(line -> line.contains("Item"));
        assertThat(outcome.err()).isEqualTo("Wrote 4 quads.\n  target: names.nt.gz\n");
        assertThat(Answer.read(folder.resolve("names.nt.gz")).rows()).hasSize(2);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskUnderOneOutputLeavesNoneOfThem() throws IOException {
        targets("item", "/dev/full~void, nquads, tarxz");
        materialize("-o", "main.nq").failed(1, "/dev/full: No space left");
        assertThat(folder.toFile().list()).containsExactly("m.yml");
    }

    @Test
    void theOutputNeverReplacesAMapping() throws IOException {
        Path mapping = Shop.project(folder, "shop", Shop.ITEMS).resolve("shop.dl");
        run(virga("materialize", "shop", "-o", "shop/shop.dl")).failed(1, "a file that the project reads");
        assertThat(mapping).content().contains(Shop.ITEMS);
    }

    @Test
    void aSignalStopsTheDumpInTheDatabaseAndLeavesTheOlderFile() throws IOException {
        targets("endless", "names.nq~void");
        Path older = Files.writeString(folder.resolve("main.nq"), "older");
        try (Running dump = virga("materialize", "-m", "m.yml", "--db", Shop.URL, "-o", older)
                .in(folder)
                .start()) {
            Command.waitUntil("it writes", () -> folder.toFile().list().length == 4 && Shop.readersOf("endless") > 0);
            assertThat(dump.terminate()).isEqualTo(new Outcome(143, "", "virga: interrupted\n"));
        }
        Command.waitUntil("the database stops", () -> Shop.readersOf("endless") == 0);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("m.yml", "main.nq");
        assertThat(older).hasContent("older");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aTerminalGetsABarAndTheLargestRulesButNothingBinary() throws IOException {
        String[] rules = IntStream.rangeClosed(0, 21)
                .mapToObj(number -> number == 21 ? Shop.NOTES : Shop.ITEMS.replace("ex:name", "ex:p" + number))
                .toArray(String[]::new);
        Shop.project(folder, "shop", rules);
        assertThat(onTerminal("materialize shop -o /dev/null").succeeded().out())
                .containsPattern("\\[#*-*] +\\d+%  [\\d,]+ quads  [\\d,]+/s")
                .containsPattern("1,000,000  .*ex:note")
                .contains("4  2 more; --by-rule", "Wrote 1,000,042 quads in");
        Outcome binary = onTerminal("materialize shop --compress zstd");
        assertThat(binary.status()).isEqualTo(2);
        assertThat(binary.out()).contains("not written to a terminal");
    }

    private Outcome onTerminal(String arguments) throws IOException {
        return run(shell("TERM=xterm VIRGA=$0 script -qec '\"$VIRGA\" " + arguments + "' /dev/null"));
    }

    private void targets(String table, String target) throws IOException {
        Files.writeString(folder.resolve("m.yml"), """
                mappings:
                  item:
                    sources: [{ table: %s }]
                    s: http://shop.test/item/$(id)
                    po:
                      - [a, http://shop.test/Item]
                      - { p: foaf:name, o: { value: $(name), targets: [[%s]] } }
                """.formatted(table, target));
    }

    private Outcome materialize(String... options) throws IOException {
        return run(shell("\"$0\" materialize -m m.yml --db \"$SHOP_URL\" " + String.join(" ", options))
                .with("LC_ALL", "C"));
    }

    private Outcome run(Command command) throws IOException {
        return command.in(folder).with(Shop.ENVIRONMENT).run();
    }
}
