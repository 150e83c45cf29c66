package dev.virga.suite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.languages.yarrrml.YarrrmlReader;
import dev.virga.model.TextFile;
import dev.virga.testkit.SharedFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag(SharedFolder.TAG)
class YarrrmlSuiteTest {
    @TestFactory
    Stream<DynamicTest> eachMappingMeansWhatItsTranslationDoes() throws IOException {
        return SuiteCase.tests("yarrrml", each -> true, YarrrmlSuiteTest::check);
    }

    private static void check(SuiteCase each) {
        String yarrrml = text(each.file("mapping"));
        String rml = text(each.file("expected"));
        if (!rml.contains("logicalSource") && !rml.contains("logicalTable")) {
            // Such a case is a fragment, so both sides are completed with the same source.
            yarrrml = yarrrml.replaceAll("(?m)^(  \\w+:\\n)( +)", "$1$2sources: any.csv~csv\n$2");
            rml = rml.replace("rr:subjectMap", "rml:logicalSource [ rml:source \"any.csv\" ] ; rr:subjectMap");
        }
        assertThat(YarrrmlReader.recognises(yarrrml)).isTrue();
        assertThat(Meaning.ofYarrrml(yarrrml)).isNotEmpty().isEqualTo(Meaning.ofRml(rml));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            YARRRMLTC-0011  | "{fname} {lname}"    | "{fname} {lname}"; rr:termType rr:Literal
            YARRRMLTC-0012  | "{fname} {lname}"    | "{fname} {lname}"; rr:termType rr:Literal
            YARRRMLTC-0050b | <http://schema.org/> | <https://schema.org/>
            """)
    void aContradictoryCaseDiffersOnlyForTheStatedReason(String id, String written, String corrected) {
        Path folder = SharedFolder.resolve("suites/yarrrml/" + id);
        String rml = text(folder.resolve("mapping.ttl"));
        assertThat(Meaning.ofYarrrml(text(folder.resolve("mapping.yml"))))
                .isNotEqualTo(Meaning.ofRml(rml))
                .isEqualTo(Meaning.ofRml(rml.replace(written, corrected)));
    }

    @ParameterizedTest
    @CsvSource({
        "gtfs-csv.yml, gtfs-csv.rml.ttl",
        "gtfs-json.yml, gtfs-json.rml.ttl",
        "gtfs-xml.yml, gtfs-xml.rml.ttl",
        "gtfs-rdb-r2rml.yml, gtfs-rdb.r2rml.ttl"
    })
    void aGtfsMappingMeansWhatItsTwinDoes(String yarrrml, String rml) {
        Path folder = SharedFolder.resolve("benchmarks/gtfs/mappings");
        // The benchmark's gtfs-xml.yml has two damaged namespaces, which its twin has not.
        String mended = text(folder.resolve(yarrrml))
                .replace("http://ns.com/foaf/", "http://xmlns.com/foaf/")
                .replace("http://www.w3.org/2001/\n", "http://www.w3.org/2001/XMLSchema#\n");
        assertThat(Meaning.ofYarrrml(mended))
                .containsExactlyInAnyOrderElementsOf(Meaning.ofRml(text(folder.resolve(rml))));
    }

    private static String text(Path file) {
        return new TextFile(file, file.toString()).read();
    }
}
