package dev.virga.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.Format;
import dev.virga.Virga;
import dev.virga.error.VirgaException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileSourcesTest {
    private static final String RULES = """
            @prefix ex: <http://ex/> .
            ex:name(<http://ex/{?id}>, ?name), ex:row(<http://ex/{?id}>, ?n) :- people(id: ?id, name: ?name, @row: ?n) .
            """;
    private static final String NAMES = "SELECT ?n ?s ?name { ?s ex:row ?n OPTIONAL { ?s ex:name ?name } } ORDER BY ?n";

    @TempDir
    Path folder;

    private Path save(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private Virga open(String sources, String rules) throws IOException {
        save("rules.dl", rules);
        save("virga.yaml", "sources: { " + sources + " }\nmappings: [rules.dl]\n");
        return Virga.builder().project(folder).open();
    }

    private Virga open() throws IOException {
        return open("people: { file: people.csv }", RULES);
    }

    private static List<String> rows(Virga virga, String sparql) {
        return rows(virga, sparql, new ByteArrayOutputStream());
    }

    private static List<String> rows(Virga virga, String sparql, ByteArrayOutputStream out) {
        virga.query("PREFIX ex: <http://ex/> " + sparql).write(Format.CSV, out);
        return out.toString(UTF_8).lines().skip(1).toList();
    }

    @Test
    void cellsAreTextAndAnEmptyOneIsNoValue() throws IOException {
        save("people.csv", ",ID, Name ,note,note,\nx,007,NULL,,,\n\n,,,,,\nx,b,\"\",,\nx,a b,NA,1,2,,\n");
        try (Virga virga = open()) {
            assertThat(rows(virga, NAMES))
                    .containsExactly("1,http://ex/007,NULL", "2,http://ex/b,", "3,http://ex/a%20b,NA");
            assertThat(rows(virga, "SELECT ?x { VALUES ?x { 2 1 } } ORDER BY ?x"))
                    .containsExactly("1", "2");
        }
    }

    @Test
    void namesThatDifferOnlyInCaseStayApart() throws IOException {
        save("one.csv", "x,X\nsmall,capital\n");
        save("two.csv", "x\nother\n");
        try (Virga virga = open(
                "f: { file: one.csv }, F: { file: two.csv }",
                "@prefix ex: <http://ex/> . ex:p(<http://ex/{?a}/{?b}>, ?c) :- f(x: ?a, X: ?b), F(x: ?c) .")) {
            assertThat(rows(virga, "SELECT ?s ?o { ?s ex:p ?o }")).containsExactly("http://ex/small/capital,other");
        }
    }

    @Test
    void aDeclaredDelimiterAndEncodingAreObeyed() throws IOException {
        Files.writeString(
                folder.resolve("people.csv"), "id~name~a,b,c,d\n1~Zoë €~a,b,c,d\n", Charset.forName("windows-1252"));
        try (Virga virga = open("people: { file: people.csv, delimiter: \"~\", encoding: windows-1252 }", RULES)) {
            assertThat(rows(virga, NAMES)).containsExactly("1,http://ex/1,Zoë €");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                        | people.csv: the file is empty
            id,name,name/1,a,b        | people.csv:1: columns 2 ("name") and 3 ("name") all match
            id,Name,NAME/1,a,b        | people.csv:1: columns 2 ("Name") and 3 ("NAME") all match
            id,nom/1,a                | no column \"name\"; the columns are \"id\", \"nom\"
            id,name/1,"a/b"//2        | people.csv:5: this row has 1 cell, but the header on line 1 has 2
            id,name/1,a/2,Doe, Jo     | people.csv:3: this row has 3 cells
            """)
    void aFaultIsReportedWithItsLine(String lines, String message) throws IOException {
        save("people.csv", lines.replace('/', '\n'));
        assertThatThrownBy(() -> {
                    try (Virga virga = open()) {
                        rows(virga, NAMES);
                    }
                })
                .isInstanceOf(VirgaException.class)
                .hasMessageContaining(message);
    }

    @Test
    void aFileIsReadOnlyWhenNeededAndAgainWhenItChanges() throws IOException {
        Path file = save("people.csv", "id,name\nragged\n");
        try (Virga virga = open()) {
            assertThat(rows(virga, "SELECT * { ?s ex:other ?o }")).isEmpty();
            assertThatThrownBy(virga::validate).hasMessageContaining("people.csv:2");
            save("people.csv", "id,name\n1,Ann\n");
            assertThat(rows(virga, NAMES)).containsExactly("1,http://ex/1,Ann");

            FileTime loaded = Files.getLastModifiedTime(file);
            Files.setLastModifiedTime(save("people.csv", "id,name\n1,Bob\n"), loaded);
            assertThat(rows(virga, NAMES)).containsExactly("1,http://ex/1,Ann");
            Files.setLastModifiedTime(file, FileTime.fromMillis(loaded.toMillis() + 5000));
            assertThat(rows(virga, NAMES)).containsExactly("1,http://ex/1,Bob");

            save("people.csv", "age;name;id\n30;Cy;2\n");
            assertThat(rows(virga, NAMES)).containsExactly("1,http://ex/2,Cy");
            save("people.csv", "id\n3\n");
            assertThatThrownBy(() -> rows(virga, NAMES))
                    .hasMessageContaining("people.csv:1: there is no column \"name\"");
            assertThat(rows(virga, "SELECT ?s { ?s ex:row 1 }")).containsExactly("http://ex/3");
            Files.delete(file);
            assertThatThrownBy(() -> rows(virga, NAMES)).hasMessageContaining("people.csv: the file has gone");
        }
    }

    @Test
    void aRunningQueryKeepsItsVersionOfAFile() throws IOException {
        save("people.csv", "id,name\n1," + "old".repeat(100_000) + "\n");
        try (Virga virga = open()) {
            // Jena runs the second arm after the first one's row has been written.
            String twice =
                    "SELECT ?x { { ?s ex:name ?a BIND (UCASE(?a) AS ?x) } UNION { ?s ex:name ?b BIND (SUBSTR(?b, 1, 3) AS ?x) } }";
            List<String> meanwhile = new ArrayList<>();
            ByteArrayOutputStream out = new ByteArrayOutputStream() {
                @Override
                public synchronized void write(byte[] bytes, int offset, int length) {
                    if (length > 1000 && meanwhile.isEmpty()) {
                        assertThatCode(() -> save("people.csv", "id,name\n1,new\n"))
                                .doesNotThrowAnyException();
                        meanwhile.addAll(rows(virga, NAMES));
                    }
                    super.write(bytes, offset, length);
                }
            };
            assertThat(rows(virga, twice, out)).hasSize(2).last().isEqualTo("old");
            assertThat(meanwhile).containsExactly("1,http://ex/1,new");
        }
    }
}
