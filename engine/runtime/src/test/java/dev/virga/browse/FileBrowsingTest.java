package dev.virga.browse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import dev.virga.Format;
import dev.virga.Virga;
import dev.virga.planner.plan.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileBrowsingTest {
    @TempDir
    Path folder;

    private Started project(String name, String options, String content) throws IOException {
        Files.writeString(folder.resolve(name), content);
        return new Started(folder, "{ file: " + name + options + " }");
    }

    private static List<String> columns(SourceBrowser browser) {
        return Lists.map(browser.tables().tables().getFirst().columns(), column -> column.name() + " " + column.type());
    }

    @Test
    void csvIsOneTableWithoutTheColumnsThatNoRuleCouldName() throws IOException {
        Started project = project("a.csv", "", "Unit Price;x;x;;id\n007;1;2;3;\n8;1;2;3;b\n");
        try (SourceBrowser browser = project.browse()) {
            assertThat(browser.rows(null, "s", 1))
                    .isEqualTo(new SampleRows(List.of("Unit Price", "id"), List.of(Arrays.asList("007", null))));
            StartingMapping mapping = browser.mapping("http://x/", List.of());
            assertThat(mapping.warnings()).hasSize(2);
            assertThat(project.triples(mapping))
                    .containsExactlyInAnyOrder(
                            "<s/row=1> a <s>",
                            "<s/row=1> <s#Unit%20Price> \"007\"",
                            "<s/row=2> a <s>",
                            "<s/row=2> <s#Unit%20Price> \"8\"",
                            "<s/row=2> <s#id> \"b\"");
        }
    }

    @Test
    void csvwGivesTheTypes() throws IOException {
        Files.writeString(folder.resolve("a.csv-metadata.json"), """
                { "@context": "http://www.w3.org/ns/csvw", "url": "a.csv",
                  "tableSchema": { "columns": [{ "titles": "n", "datatype": "integer" }, { "titles": "t" }] } }""");
        try (SourceBrowser browser = project("a.csv", "", "n,t\n1,x\n").browse()) {
            assertThat(columns(browser)).containsExactly("n integer", "t string");
        }
    }

    @Test
    void aWorkbookHasTheColumnsOfItsSheet() throws IOException {
        Files.writeString(folder.resolve("s.dl"), "<http://x/C>(<http://x/{?a}>) :- s(a: ?a) .");
        try (Virga virga = project("a.csv", "", "a\n1\n").builder().open();
                var out = Files.newOutputStream(folder.resolve("a.xlsx"))) {
            virga.query("SELECT ?thing { ?thing a ?class }").write(Format.XLSX, out);
        }
        try (SourceBrowser browser = new Started(folder, "{ file: a.xlsx }").browse()) {
            assertThat(browser.rows(null, "s", 5))
                    .isEqualTo(new SampleRows(List.of("thing"), List.of(List.of("http://x/1"))));
        }
    }

    @Test
    void parquetKeepsItsTypes() throws IOException, SQLException {
        try (var duck = DriverManager.getConnection("jdbc:duckdb:");
                var statement = duck.createStatement()) {
            statement.execute("COPY (SELECT 1 AS n, ['a', 'b'] AS l) TO '" + folder.resolve("a.parquet") + "'");
        }
        try (SourceBrowser browser = new Started(folder, "{ file: a.parquet }").browse()) {
            assertThat(columns(browser)).containsExactly("n integer", "l string");
            assertThat(browser.rows(null, "s", 5).rows()).containsExactly(List.of("1", "a, b"));
        }
    }

    @Test
    void jsonHasTheFieldsOfItsFirstRecords() throws IOException {
        Started project = project("a.json", ", iterator: '$.all[*]'", """
                { "all": [{ "id": 1, "at": { "x": 2 }, "at_x": 3 }, { "stops": [{ "n": "a" }, { "n": "b" }], "it's.": 4 }] }""");
        try (SourceBrowser browser = project.browse()) {
            assertThat(browser.rows(null, "s", 0).columns())
                    .containsExactly("id", "at.x", "at_x", "stops.n", "$['it\\'s.']");
            assertThat(project.triples(browser.mapping("http://x/", List.of())))
                    .containsExactlyInAnyOrder(
                            "<s/row=1> a <s>",
                            "<s/row=1> <s#id> \"1\"",
                            "<s/row=1> <s#at_x> \"2\"",
                            "<s/row=1> <s#at_x_2> \"3\"",
                            "<s/row=2> a <s>",
                            "<s/row=2> <s#stops_n> \"a\"",
                            "<s/row=2> <s#stops_n> \"b\"",
                            "<s/row=2> <s#it%27s.> \"4\"");
        }
    }

    @Test
    void xmlHasItsAttributesAndLeaves() throws IOException {
        Started project = project("a.xml", ", iterator: /all/stop", """
                <all><stop id="1"><at xmlns="urn:n"><x unit="m">2</x></at></stop><stop>text</stop></all>""");
        try (SourceBrowser browser = project.browse()) {
            assertThat(browser.rows(null, "s", 0).columns()).containsExactly("@id", "*:at/*:x", "*:at/*:x/@unit", ".");
            assertThat(project.triples(browser.mapping("http://x/", List.of())))
                    .contains(
                            "<s/row=1> <s#id> \"1\"",
                            "<s/row=1> <s#at_x> \"2\"",
                            "<s/row=1> <s#at_x_unit> \"m\"",
                            "<s/row=2> <s#value> \"text\"");
        }
    }

    @Test
    void aMissingOrWrongIteratorIsPointedOut() throws IOException {
        try (SourceBrowser none = project("a.xml", "", "<all><a>1</a></all>").browse();
                SourceBrowser wrong =
                        project("b.json", ", iterator: '$.no[*]'", "{}").browse()) {
            assertThat(none.mapping("http://x/", List.of()).warnings())
                    .singleElement(STRING)
                    .contains("one record");
            assertThat(wrong.mapping("http://x/", List.of()).warnings())
                    .singleElement(STRING)
                    .contains("no record");
        }
    }
}
