package dev.virga.functions.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.error.VirgaException;
import dev.virga.model.FunctionDefinition.Linker.Labels;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LabelsTest extends LinkerFixture {
    private static final String LABELS = """
            label,iri
            Matterhorn,urn:x:matterhorn
            Mount Fuji,urn:x:fuji
            富士山,urn:x:fuji
            Großglockner,urn:x:glockner
            Galdhøpiggen,urn:x:galdho
            Néouvielle,urn:x:neouvielle
            Black Hill,urn:x:b
            Black Hill,urn:x:a
            C++,urn:x:cpp
            C#,urn:x:csharp
            """;

    private Labels labels(String text) throws IOException {
        return new Labels(file("labels.csv", text));
    }

    @Test
    void aTitleNeedsAHeaderBelowIt() throws IOException {
        assertThat(link(load(labels("Peaks, by name\n\n" + LABELS)), "Matterhorn"))
                .containsExactly("urn:x:matterhorn");
        assertThatThrownBy(() -> load(labels("Etna\nEiger,urn:x:g\nK2,urn:x:k\n")))
                .hasMessageStartingWith("labels.csv:1: this line is neither");
    }

    @Test
    void linksWhatIsSpelledAlike() throws IOException {
        assertThat(link(
                        load(labels(LABELS)),
                        "Matterhron",
                        "FUJI, Mount",
                        "GROSSGLOCKNER",
                        "galdhopiggen",
                        " neouvielle.",
                        "Ｍｏｕｎｔ　Ｆｕｊｉ",
                        "Mount Etna",
                        "?"))
                .containsExactly(
                        "urn:x:matterhorn",
                        "urn:x:fuji",
                        "urn:x:glockner",
                        "urn:x:galdho",
                        "urn:x:neouvielle",
                        "urn:x:fuji",
                        "-",
                        "-");
        assertThat(link(load(labels(LABELS), 0.6), "富士", "Mt. Fuji")).containsExactly("urn:x:fuji", "urn:x:fuji");
    }

    @ParameterizedTest
    @CsvSource({
        "Denali, dénali, 1",
        "Eiger, Eigar, 0.8",
        "Eiger, Eigre, 0.8",
        "Ben Nevis, 'Nevis, Ben', 0.95",
        "富士山, 富士, 0.6667",
        "がく, かく, 0.5",
        "K2, Etna, 0"
    })
    void similarityIsTheShareThatNeedsNoEdit(String one, String other, double similarity) {
        assertThat(Spelling.similarity(Spelling.key(one), Spelling.key(other))).isEqualTo(similarity);
    }

    @Test
    void aTieGoesToTheCloserTextAndThenToTheFirstIri() throws IOException {
        assertThat(link(load(labels(LABELS)), "C#", "C++", "black hill"))
                .containsExactly("urn:x:csharp", "urn:x:cpp", "urn:x:a");
        assertThat(links().getLast().candidates()).map(Candidate::iri).containsExactly("urn:x:a", "urn:x:b");
    }

    @Test
    void aScoreDoesNotDependOnTheOtherLabels() throws IOException {
        String crowd = IntStream.range(0, 500)
                .mapToObj(i -> "Matterhorn hut " + i + ",urn:x:" + i + "\n")
                .collect(Collectors.joining());
        for (String text : List.of(LABELS, LABELS + crowd)) {
            assertThat(link(load(labels(text)), "Matterhorm")).containsExactly("urn:x:matterhorn");
            assertThat(links().getFirst().score()).hasValue(0.9);
        }
    }

    @Test
    void aNewLabelRenewsTheLinks() throws IOException {
        assertThat(link(load(labels(LABELS)), "Etna")).containsExactly("-");
        assertThat(link(load(labels(LABELS + "Etna,urn:x:etna")), "Etna")).containsExactly("urn:x:etna");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "iri;label\nurn:x:e;Etna",
                "Etna,urn:x:e",
                "entity\tword\n<urn:x:e>\tEtna",
                "height,URI,name,alias\n3357,urn:x:e,Mongibello,Etna"
            })
    void columnsComeInAnyOrder(String text) throws IOException {
        assertThat(link(load(labels(text)), "Etna", "3357")).containsExactly("urn:x:e", "-");
    }

    @Test
    void labelsMayBeRdf() throws IOException {
        Labels rdf = new Labels(file("peaks.ttl", """
                @prefix skos: <http://www.w3.org/2004/02/skos/core#> .
                <urn:x:e> <http://www.w3.org/2000/01/rdf-schema#label> "Etna"@it ; skos:altLabel "Mongibello" ; skos:note "Active" .
                """));
        assertThat(link(load(rdf), "Etna", "Mongibelo", "Active")).containsExactly("urn:x:e", "urn:x:e", "-");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            l.csv | label,iri                  | l.csv: there are no labels
            l.csv | label~Etna                 | l.csv:1: the first line must be a header
            l.csv | label,iri~Etna,Q16990      | l.csv:2: "Q16990" is not a valid absolute IRI
            l.csv | label,iri~Etna,            | l.csv:2: this line has no IRI
            l.csv | label,iri~Etna, Mt,urn:x:e | l.csv:2: the header has 2 columns, but this line has 3
            l.ttl | ~<urn:x:e> label .         | l.ttl:2: this is not valid Turtle
            """)
    void aWrongFileIsRefusedWithItsLine(String name, String text, String message) throws IOException {
        Labels wrong = new Labels(file(name, text.replace('~', '\n')));
        assertThatThrownBy(() -> load(wrong)).isInstanceOf(VirgaException.class).hasMessageStartingWith(message);
    }
}
