package dev.virga.csvw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.error.VirgaException;
import dev.virga.languages.csvw.CsvwReader;
import dev.virga.model.QuadMap;
import dev.virga.model.Rule;
import dev.virga.model.TermMap;
import dev.virga.model.TextFile;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is made of metadata before any row is read. */
class MetadataTest {
    private Folder folder;

    @BeforeEach
    void makeFolder(@TempDir Path path) {
        folder = new Folder(path, "http://x.org/");
        folder.write("t.csv", "a,b\n1,2\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            'lang': 'en',                                                 ~ this is not valid JSON
            'lang': 'en', 'lang': 'de'                                    ~ Duplicate field 'lang'
            '@context': 'http://x.org/context.jsonld'                     ~ no other is fetched
            '@context': [{'ex': 'http://x.org/'}]                         ~ takes only @base and @language
            'tableSchema': 'http://x.org/schemas/s.json'                  ~ Virga fetches nothing
            '@type': 'Schema'                                             ~ must be 'Table'
            '@id': '_:t'                                                  ~ cannot be a blank node
            'aboutUrl': '#{a'                                             ~ a brace has no partner
            'dialect': {'lineTerminators': '|'}                           ~ is not supported
            'dc:title': {'@list': []}                                     ~ does not allow '@list'
            'dc:title': {'@value': 'a', '@type': 'date', '@language': 'en'} ~ only '@type' or '@language'
            'datatype': {'base': 'date', 'length': 8}                     ~ date cannot have a 'length'
            'datatype': {'base': 'int', 'minimum': 2, 'maxExclusive': 2}  ~ no value is both at least 2 and below 2
            'datatype': {'base': 'int', 'minimum': 1, 'minExclusive': 0}  ~ give only one of
            'tableSchema': {'columns': [{'name': 'a'}, {'titles': 'a'}]}  ~ two columns are named 'a'
            'tableSchema': {'columns': [{'virtual': true}, {'name': 'a'}]} ~ put virtual columns last
            'tableSchema': {'foreignKeys': [{'columnReference': 'a'}]}    ~ needs a 'reference'
            """)
    void refusesWithTheLine(String properties, String problem) {
        assertThatThrownBy(() -> read(properties))
                .isInstanceOf(VirgaException.class)
                .hasMessageStartingWith("m.json:2: ")
                .hasMessageContaining(problem);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            'seperator': ';'                                     ~ did you mean 'separator'?
            'required': 'true'                                   ~ 'required' must be true or false
            'datatype': 'Integer'                                ~ did you mean 'integer'?
            'datatype': {'base': 'date', 'format': 'dd/MM/yy'}   ~ leaves the century open
            'lang': 'english'                                    ~ not a valid language tag
            'dialect': {'encoding': 'ansi'}                      ~ is not an encoding
            'aboutUrl': '#{A}'                                   ~ did you mean 'a'?
            'tableSchema': {'primaryKey': 'c'}                   ~ unknown column 'c'
            'tableSchema': {'columns': [{'name': 'a'}]}          ~ the file has 2 columns
            """)
    void warnsOnceWithTheLine(String properties, String problem) {
        assertThat(read(properties)).isNotEmpty();
        assertThat(folder.warnings())
                .singleElement()
                .asString()
                .startsWith("m.json:2: ")
                .contains(problem);
    }

    @Test
    void readsASchemaAndADialectFromFilesBesideIt() {
        folder.write("s.json", "{'columns': [{'name': 'first', 'titles': 'a'}, {'titles': 'b'}]}");
        folder.write("d.json", "{'encoding': 'utf-8'}");
        assertThat(predicates(read("'tableSchema': 'http://y.org/s.json', 'dialect': 'd.json'")))
                .containsExactly("http://x.org/t.csv#first", "http://x.org/t.csv#b");
        assertThat(folder.sources().getFirst().encoding()).hasToString("UTF-8");
    }

    @Test
    void warnsOfATitleThatNoColumnNameConfirms() {
        folder.write("t.csv", "Climbs\na,b\n1,2\n");
        assertThat(predicates(read("'dc:title': 'Climbs'")))
                .containsExactly("http://x.org/t.csv#a", "http://x.org/t.csv#b");
        assertThat(folder.warnings()).singleElement().asString().contains("t.csv:2 is taken for the header");
    }

    @Test
    void claimsASubjectThatHoldsThePrimaryKeyAsAKey() {
        QuadMap quad = read("'aboutUrl': 'p/{a}/{b}#it', 'tableSchema': {'primaryKey': 'a'}")
                .getFirst()
                .head()
                .getFirst();
        assertThat(((TermMap.Template) quad.subject()).parts())
                .containsExactly(
                        new TermMap.Text("http://x.org/p/"), new TermMap.Slot("#0", false), new TermMap.Text("#it"));
        assertThat(folder.sources().getFirst().keys()).containsExactly(List.of("a"), List.of("#0"));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            http://x.org/d/,       in/m.json,       http://x.org/d/in/t.csv#a
            http://x.org/d/m.json, in/m.json,       http://x.org/d/t.csv#a
            http://x.org/d/,       /home/me/m.json, http://x.org/d/t.csv#a
                           ,       /home/me/m.json, file:///t.csv#a
            """)
    void placesTheMetadataUnderTheBaseIri(String base, String name, String predicate) {
        Folder project = new Folder(folder.path(), base);
        TextFile metadata =
                new TextFile(folder.write("m.json", "{'url': 't.csv'}").path(), name);
        assertThat(predicates(CsvwReader.read(metadata, true, project))).startsWith(predicate);
        assertThat(project.warnings()).hasSize(base == null ? 1 : 0);
    }

    private List<Rule> read(String properties) {
        return CsvwReader.read(folder.write("m.json", "{'url': 't.csv',\n" + properties + "}"), true, folder);
    }

    private static List<String> predicates(List<Rule> rules) {
        return rules.stream()
                .flatMap(rule -> rule.head().stream())
                .map(quad -> ((TermMap.Constant) quad.predicate()).node().getURI())
                .toList();
    }
}
