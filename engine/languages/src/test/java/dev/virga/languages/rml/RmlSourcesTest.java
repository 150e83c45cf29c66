package dev.virga.languages.rml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.model.CsvDialect;
import dev.virga.model.DataFile;
import dev.virga.model.Database;
import dev.virga.model.FileFormat;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RmlSourcesTest {
    private final FakeProject project = new FakeProject();

    private String read(String logicalSource) {
        String prefix = logicalSource.startsWith("old:") ? "old:" : "rml:";
        return Documents.read(
                "<#M> %slogicalSource [ %s ] ; rr:subjectMap [ rr:template 'x:{Id}' ] ."
                        .formatted(prefix, logicalSource),
                project);
    }

    private DataFile file(String logicalSource) {
        read(logicalSource);
        assertThat(project.warnings).isEmpty();
        return project.files.getLast();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'a 1%.csv'                                                    | a 1%.csv
            'file:///data/a%20b.csv'                                      | /data/a b.csv
            [ rml:root rml:MappingDirectory ; rml:path 'a.csv' ]          | a.csv
            [ rml:root rml:CurrentWorkingDirectory ; rml:path 'a.csv' ]   | a.csv
            [ rml:root 'data' ; rml:path 'a.csv' ]                        | data/a.csv
            [ a csvw:Table ; csvw:url 'a.dat' ]                           | a.dat
            [ dcat:downloadURL <../a%20b.csv> ; dcat:byteSize 7 ]         | ../a b.csv
            [ dcat:distribution [ dcat:downloadURL <file:a.csv> ] ]       | a.csv
            <a.csv>                                                       | a.csv
            """)
    void aSourceNamesAFile(String source, String path) {
        assertThat(file("rml:source " + source).file().name()).isEqualTo(path);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rml:source 'a.txt' ; rml:referenceFormulation rml:JSONPath    | Json[lenient=false]
            old:source 'a.txt' ; old:referenceFormulation ql:JSONPath     | Json[lenient=true]
            old:source 'a.jsonl.gz'                                       | Json[lenient=true]
            old:source 'a.parquet' ; old:referenceFormulation ql:CSV      | Parquet[]
            rml:source 'a.xlsx' ; rml:iterator 'Peaks'                    | Excel[sheet=Peaks]
            rml:source 'a' ; rml:referenceFormulation [ rml:namespace [ rml:namespacePrefix 'e' ; rml:namespaceURL 'x:' ] ] | Xml[namespaces={e=x:}, spare={}]
            """)
    void theFormulationOrElseTheNameGivesTheFormat(String logicalSource, String format) {
        assertThat(file(logicalSource).format()).hasToString(format);
    }

    @Test
    void onlyTheNewerVocabularyKeepsAnEmptyCell() {
        assertThat(file("old:source 'a.csv'").nulls()).containsExactly("");
        assertThat(file("old:source [ csvw:url 'a.csv' ; csvw:null 'NA' ]").nulls())
                .containsExactlyInAnyOrder("", "NA");
        assertThat(file("rml:source 'a.csv'").nulls()).isEmpty();
        assertThat(file("rml:source [ rml:path 'a.csv' ; rml:null '', '-' ]").nulls())
                .containsExactly("", "-");
    }

    @Test
    void aDeclaredDialectAndEncodingAreKept() {
        DataFile file = file("""
                old:source [ csvw:url 'a.csv' ; csvw:dialect [ csvw:delimiter '\\\\t' ; csvw:encoding 'latin1' ;
                  csvw:quoteChar '~' ; csvw:header false ; csvw:skipRows 2 ; csvw:commentPrefix '#' ; csvw:trim 'end' ] ]""");
        assertThat(file.encoding()).isEqualTo(StandardCharsets.ISO_8859_1);
        assertThat(file.format())
                .isEqualTo(
                        new FileFormat.Csv(new CsvDialect("\t", '~', true, "#", 2, 0, 0, true, CsvDialect.Trim.END)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rml:referenceFormulation rml:SQL2008Table ; rml:iterator 's.t'      | db.s.t(Id: Id)
            rml:referenceFormulation rml:SQL2008Query ; rml:iterator 'SELECT 1;' | db.[SELECT 1](Id: Id)
            old:query 'SELECT 1' ; rr:tableName 't' ; old:source 'shop'         | db.[SELECT 1](Id: Id)
            old:source <#Shop> ; rr:tableName 't' ] . <#Shop> d2rq:jdbcDSN 'jdbc:x' . <#M> :note [ | Shop.t(Id: Id)
            """)
    void aDatabaseIsReadByTableOrQuery(String logicalSource, String atom) {
        assertThat(read(logicalSource)).contains("from " + atom);
    }

    @ParameterizedTest
    @ValueSource(strings = {"jdbc:postgresql://db/shop", "postgresql://db/shop", "//db/shop", "db/shop"})
    void theDriverCompletesAnAddress(String address) {
        read("old:source [ d2rq:jdbcDSN '" + address
                + "' ; d2rq:jdbcDriver 'org.postgresql.Driver' ; d2rq:username 'u' ;"
                + " d2rq:password 'p' ] ; rr:tableName 't'");
        assertThat(project.databases).containsExactly(new Database("database", "jdbc:postgresql://db/shop", "u", "p"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            rml:source 'https://example.org/a.csv'                        | the remote source <https://example.org/a.csv> is not supported
            rml:source [ dcat:downloadURL <http://example.org/a.csv> ]    | the remote source
            rml:source 'file://example.org/a.csv'                         | the remote source
            rml:source [ a :Service ]                                     | a source of the type <x:Service> is not supported
            rml:source 'a.nt' ; rml:referenceFormulation :Sparql          | the reference formulation <x:Sparql> is not supported
            rml:source 'a.dat'                                            | rml:referenceFormulation is missing
            rml:source [ rml:path 'a.csv' ; rml:compression rml:rar ]     | the compression rml:rar is not supported
            rml:source [ rml:path 'a.csv' ; rml:encoding rml:UTF-9 ]      | unknown encoding rml:UTF-9
            rml:source [ rml:path 'a.csv' ; rml:root rml:Home ]           | not rml:Home
            rml:source [ csvw:url 'a.csv' ; csvw:dialect [ csvw:delimeter ';' ] ] | did you mean 'csvw:delimiter'?
            old:source 'a.csv' ; old:query 'SELECT 1'                     | SQL over a file is not supported
            """)
    void whatCannotBeReadIsRefusedByName(String logicalSource, String problem) {
        assertThatThrownBy(() -> read(logicalSource))
                .hasMessageStartingWith("m.ttl:2 (rule M): ")
                .hasMessageContaining(problem);
    }
}
