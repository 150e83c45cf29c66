package dev.virga.suite;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeaningTest {
    private static final String MAPPING = """
            prefixes: {ex: "http://x/"}
            mappings:
              child:
                sources: [[a.json~jsonpath, $.rows]]
                s: ex:$(id)
                g: ex:graph
                po:
                  - [ex:name, $(name), en~lang]
                  - [ex:age, $(age), xsd:int]
                  - {p: ex:both, o: {function: "ex:f(a = one, a = two)"}, condition: ex:test(b = $(flag))}
                  - {p: ex:boss, o: {mapping: parent, condition: "equal($(left), $(right))"}}
              parent:
                sources: {table: people, access: "jdbc:postgresql:db"}
                s: ex:parent/$(key)
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a.json            | b.json
            $.rows            | $.others
            people            | staff
            postgresql:db     | postgresql:other
            ex:$(id)          | ex:$(name)
            ex:graph          | ex:other
            ex:name           | ex:label
            en~lang           | de~lang
            xsd:int           | xsd:long
            one, a = two      | two, a = one
            ex:f(             | ex:g(
            $(flag)           | $(other)
            $(left), $(right) | $(right), $(left)
            parent/$(key)     | parent/$(key)~blank
            """)
    void aChangeOfMeaningIsSeen(String written, String changed) {
        assertThat(Meaning.ofYarrrml(MAPPING.replace(written, changed))).isNotEqualTo(Meaning.ofYarrrml(MAPPING));
    }

    @Test
    void namesOrderAndGroupingAreNot() {
        assertThat(Meaning.ofYarrrml("m: {a: {source: a.csv~csv, s: $(id), po: [[rdf:p, $(id)], [rdf:q, $(y)]]}}"))
                .isEqualTo(Meaning.ofYarrrml("""
                        m:
                          b: {source: a.csv~csv, s: $(id), po: [rdf:q, $(y)]}
                          c: {source: a.csv~csv, s: $(id), po: [rdf:p, $(id)]}
                        """));
    }
}
