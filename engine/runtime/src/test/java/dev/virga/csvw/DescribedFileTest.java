package dev.virga.csvw;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.files.FileReaders;
import dev.virga.files.Records;
import dev.virga.files.Value;
import dev.virga.languages.csvw.CsvwReader;
import dev.virga.model.CsvDialect;
import dev.virga.model.DataFile;
import dev.virga.model.FileFormat;
import dev.virga.model.Relation;
import dev.virga.model.TermType;
import dev.virga.model.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Metadata beside a mapping, from its JSON to the values of cells. */
class DescribedFileTest {
    private static final String CLIMBS = """
            'tableSchema': {'primaryKey': 'id', 'columns': [
              {'name': 'id', 'titles': 'No.'},
              {'name': 'day', 'titles': 'Date', 'datatype': {'base': 'date', 'format': 'yyyyMMdd'}}]}""";

    private final List<String> warnings = new ArrayList<>();
    private Folder folder;

    @BeforeEach
    void makeFolder(@TempDir Path path) {
        folder = new Folder(path, null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            'datatype': 'string'                                   ~ 007        ~ 007
            'datatype': 'integer'                                  ~ " 7 "      ~ 7^integer
            'datatype': 'integer'                                  ~ 007        ~ 7^integer
            'datatype': 'decimal'                                  ~ -00.50     ~ -0.50^decimal
            'datatype': 'boolean'                                  ~ 0          ~ false^boolean
            'datatype': {'base': 'boolean', 'format': '1|0'}       ~ 1          ~ true^boolean
            'datatype': {'base': 'number', 'format': '#,##0.0'}    ~ "1,000.5"  ~ 1000.5^double
            'datatype': {'base': 'token', 'format': '^a b$'}       ~ a   b      ~ a b^token
            'datatype': {'base': 'hexBinary', 'length': 1}         ~ 0A         ~ 0A^hexBinary
            'datatype': {'base': 'int', 'maximum': 7.5}            ~ 7          ~ 7^int
            'datatype': {'base': 'duration', 'maximum': 'PT2H'}    ~ PT90M      ~ PT90M^duration
            'lang': 'de'                                           ~ Berg       ~ Berg@de
            'null': ['NA', '-']                                    ~ -          ~ ``
            'null': 'NA'                                           ~ ``         ~ ``
            'default': '0', 'datatype': 'integer'                  ~ ``         ~ 0^integer
            'separator': '|', 'null': '?', 'datatype': 'integer'   ~ 1| 2|?|3   ~ 1^integer+2^integer+3^integer
            'separator': ' '                                       ~ ``         ~ ``
            """)
    void parsesACell(String column, String cell, String expected) {
        assertThat(read(column(column), "a,b\n" + cell + ",x\n", "a")).containsExactly(expected);
        assertThat(warnings).isEmpty();
        assertThat(folder.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            'datatype': 'date'                                ~ 01/02/2024 ~ the order of day and month is never guessed
            'datatype': 'date'                                ~ 2023-02-29 ~ is not a valid date
            'datatype': 'byte'                                ~ 128        ~ is not a valid byte
            'datatype': {'base': 'time', 'format': 'HHmm'}    ~ 2500       ~ does not have the format HHmm
            'datatype': {'maxLength': 2}                      ~ abc        ~ has the length 3, which must be at most 2
            'datatype': {'base': 'int', 'minExclusive': 0}    ~ 0          ~ must be above 0
            'datatype': {'base': 'double', 'minimum': 0}      ~ NaN        ~ must be at least 0
            'required': true                                  ~ ``         ~ a value is required
            """)
    void keepsAnInvalidCellAsAStringAndSaysWhere(String column, String cell, String warning) {
        assertThat(read(column(column), "b,a\nx," + cell + "\n", "a")).containsExactly(cell);
        assertThat(warnings)
                .singleElement()
                .asString()
                .startsWith("t.csv:2: column 2 (\"a\"): ")
                .contains(warning);
    }

    @Test
    void countsTheFaultsThatItDoesNotList() {
        read(column("'datatype': 'integer'"), "a\n" + "x\n".repeat(50), "a");
        assertThat(warnings).hasSize(4).last().asString().contains("50 such faults");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "No.,Date\n1,20170629\n",
                "id,day\n1,20170629\n",
                "Date,No.\n20170629,1\n",
                " DATE ;Guide;no.\n20170629;Ann;1\n",
                "\uFEFFClimbs of 2017\r\n\r\nNo.\tDate\r\n\r\n1\t20170629\r\n"
            })
    void findsItsColumnsWhereverTheyAre(String csv) {
        assertThat(read(CLIMBS, csv, "id", "day", "Date", "DAY"))
                .containsExactly("1|2017-06-29^date|2017-06-29^date|2017-06-29^date");
        assertThat(warnings).isEmpty();
    }

    @Test
    void goesByPositionWithAWarningIfATitleDiffersAndNothingHasMoved() {
        assertThat(read(CLIMBS, "No.,Tag\n1,20170629\n", "day")).containsExactly("2017-06-29^date");
        assertThat(warnings).singleElement().asString().contains("t.csv:1", "\"Tag\"", "\"Date\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
            Tag,No.        ~ day  ~ there is no column "Date"
            No.            ~ day  ~ there is no column "Date"
            No.,date,DATE  ~ day  ~ columns 2 ("date") and 3 ("DATE") all match
            No.,Date       ~ dayz ~ "day"
            """)
    void saysWhichColumnIsMissingOrAmbiguous(String header, String reference, String fault) {
        try (Records records = open(CLIMBS, header + "\n", reference)) {
            assertThat(records.fault(0).orElseThrow()).hasMessageContaining(fault);
        }
    }

    @Test
    void countsATitleAndALooseMatchAsRepairs() {
        try (Records records = open(CLIMBS, "Climbs\ndate,No.\n20170629,1\n", "day")) {
            assertThat(records.repairs()).hasSize(2);
            assertThat(records.types(0)).containsExactly(TermType.xsd("date"), TermType.STRING);
        }
    }

    @Test
    void givesAnUndescribedColumnWhatTheTablePassesOn() {
        assertThat(read("'null': 'NA', " + CLIMBS, "No.,Date,Guide\n1,NA,NA\n2,NA,Ann\n", "day", "guide"))
                .containsExactly("|", "|Ann");
    }

    @Test
    void followsTheDialect() {
        String dialect = """
                'dialect': {'header': false, 'skipRows': 1, 'skipColumns': 1, 'delimiter': '::', 'commentPrefix': '%',
                            'quoteChar': '$', 'trim': 'start'},""";
        assertThat(read(dialect + CLIMBS, "title\n% note\n-::$1::2$:: 20170629::x\n", "id", "day", "3"))
                .containsExactly("1::2|2017-06-29^date|x");
    }

    @Test
    void refusesARaggedRow() {
        assertThatThrownBy(() -> read(CLIMBS, "No.,Date\n1,20170629\n2\n", "id"))
                .hasMessageStartingWith("t.csv:3: ");
    }

    @Test
    void claimsThePrimaryKeyUnderBothSpellings() {
        assertThat(describe(CLIMBS, "").keys()).containsExactly(List.of("id"), List.of("No."));
        assertThat(describe(CLIMBS, "")).isEqualTo(describe(CLIMBS, ""));
    }

    @Test
    void picksTheTableOfAGroupByItsUrl() {
        TextFile metadata = folder.write("m.json", """
                {'tables': [{'url': 'other.csv'}, {'url': 'https://x.org/my%%20t.csv', %s}]}""".formatted(CLIMBS));
        assertThat(CsvwReader.describe(plain("my t.csv", ""), metadata, folder).keys())
                .contains(List.of("id"));
        DataFile stranger = plain("u.csv", "");
        assertThat(CsvwReader.describes(metadata, stranger.file(), folder)).isFalse();
        assertThatThrownBy(() -> CsvwReader.describe(stranger, metadata, folder))
                .hasMessageContainingAll("u.csv", "other.csv");
    }

    private static String column(String properties) {
        return "'tableSchema': {'columns': [{'name': 'a', " + properties + "}]}";
    }

    private DataFile plain(String name, String csv) {
        return new DataFile(folder.write(name, csv), new FileFormat.Csv(CsvDialect.RECOGNISED), null);
    }

    private DataFile describe(String table, String csv) {
        return CsvwReader.describe(plain("t.csv", csv), folder.write("m.json", "{" + table + "}"), folder);
    }

    private Records open(String table, String csv, String... references) {
        return FileReaders.open(describe(table, csv), new Relation.File(), List.of(references));
    }

    private List<String> read(String table, String csv, String... references) {
        List<String> rows = new ArrayList<>();
        try (Records records = open(table, csv, references)) {
            while (records.next()) {
                rows.add(IntStream.range(0, references.length)
                        .mapToObj(i -> records.values(i).stream()
                                .map(DescribedFileTest::show)
                                .collect(joining("+")))
                        .collect(joining("|")));
            }
            warnings.addAll(records.warnings());
        }
        return rows;
    }

    private static String show(Value value) {
        if (value.type() instanceof TermType.Typed typed) {
            return value.text() + typed.datatype().replace(TermType.XSD, "^").replace("^string", "");
        }
        return value.text() + "@" + ((TermType.Tagged) value.type()).language();
    }
}
