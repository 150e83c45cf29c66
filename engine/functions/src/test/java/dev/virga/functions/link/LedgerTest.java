package dev.virga.functions.link;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.error.VirgaException;
import dev.virga.functions.link.Link.State;
import dev.virga.functions.link.Review.Imported;
import dev.virga.model.Evaluator;
import dev.virga.model.FunctionDefinition.Linker.Labels;
import dev.virga.plugin.Match;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LedgerTest extends LinkerFixture {
    private static Link automatic(String value, String iri, double score) {
        return new Link(
                value,
                Optional.of(iri),
                State.AUTOMATIC,
                OptionalDouble.of(score),
                List.of(new Candidate(iri, "a \"name\"", score)),
                "s1");
    }

    private void recordThree() {
        ledger().record(List.of(
                automatic("a", "urn:x:a", 0.9), automatic("b", "urn:x:b", 0.6), automatic("c", "urn:x:c", 0.7)));
    }

    private String export() throws IOException {
        StringBuilder csv = new StringBuilder();
        LinkCsv.write(links(), csv);
        return csv.toString();
    }

    private Imported importCsv(String text) throws IOException {
        return new Review(ledger()).importCsv(file("in.csv", text));
    }

    private void write(String text) throws IOException {
        Files.createDirectories(folder.resolve("links"));
        Files.writeString(ledgerFile(), text);
    }

    @Test
    void theStoredFormatOpens() throws IOException {
        write("""
                value,iri,state,score,candidates,settings,later
                K2,urn:x:k2,automatic,0.9,"[{""iri"":""urn:x:k2"",""label"":""K 2"",""score"":0.9,""later"":1}]",s1,x
                Etna,,rejected,,,
                Etna,urn:x:e,automatic,,,
                """);
        assertThat(links())
                .containsExactly(
                        new Link("Etna", Optional.empty(), State.REJECTED, OptionalDouble.empty(), List.of(), ""),
                        new Link(
                                "K2",
                                Optional.of("urn:x:k2"),
                                State.AUTOMATIC,
                                OptionalDouble.of(0.9),
                                List.of(new Candidate("urn:x:k2", "K 2", 0.9)),
                                "s1"));
    }

    @Test
    void aFileSavedInWindows1252TakesNewLinks() throws IOException {
        write("");
        Files.writeString(
                ledgerFile(), LinkCsv.HEADER + "Mulhacén,urn:x:m,corrected,,,\n", Charset.forName("windows-1252"));
        ledger().record(List.of(automatic("Néouvielle", "urn:x:n", 1)));
        assertThat(links()).map(Link::value).containsExactly("Mulhacén", "Néouvielle");
    }

    @Test
    void readingMakesNoFile() {
        assertThat(links()).isEmpty();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theFirstToDecideDecidesForAll() {
        List<Map<String, Link>> answers = IntStream.range(0, 8)
                .parallel()
                .mapToObj(i -> ledger().record(
                                List.of(automatic("shared", "urn:x:" + i, 1), automatic("own" + i, "urn:x:o", 1))))
                .toList();
        assertThat(links()).hasSize(9);
        assertThat(answers).map(answer -> answer.get("shared")).containsOnly(links().getLast());
    }

    @Test
    void theNextCallObeysAPerson() throws IOException {
        Evaluator linker = load(new Labels(file("labels.csv", "label,iri\nEtna,urn:x:e\nEiger,urn:x:g")));
        assertThat(link(linker, "Etna", "Eiger", "ETNA")).containsExactly("urn:x:e", "urn:x:g", "urn:x:e");
        Review review = new Review(ledger());
        review.reject("Etna");
        assertThat(review.correct("Eiger", "urn:x:other").score()).hasValue(1);
        review.correct("Mongibello", "urn:x:e");
        assertThat(link(linker, "Etna", "Eiger", "Mongibello")).containsExactly("-", "urn:x:other", "urn:x:e");
        assertThat(linker.inverse(List.of("urn:x:e", "urn:x:g")))
                .containsExactly(
                        Optional.of(List.of(List.of(new Match.Equal("ETNA")), List.of(new Match.Equal("Mongibello")))),
                        Optional.of(List.of()));

        write(Files.readString(ledgerFile()).replace("ETNA,urn:x:e", "ETNA,urn:x:edited") + "Typed,urn:x:t");
        assertThat(link(linker, "ETNA", "Typed", "eiger")).containsExactly("urn:x:edited", "urn:x:t", "urn:x:g");
        assertThat(ledger().forgetAutomatic()).isEqualTo(1);
        assertThat(decisions())
                .containsExactly(
                        "ETNA urn:x:edited corrected",
                        "Eiger urn:x:other corrected",
                        "Etna - rejected",
                        "Mongibello urn:x:e corrected",
                        "Typed urn:x:t corrected");
    }

    @Test
    void aWrongDecisionIsRefused() {
        assertThatThrownBy(() -> importCsv("")).hasMessageStartingWith("in.csv: the file is empty");
        Review review = new Review(ledger());
        assertThatThrownBy(() -> review.accept("unseen")).hasMessageContaining("no link for \"unseen\"");
        assertThatThrownBy(() -> review.correct("a", "Q1")).hasMessageContaining("not a valid absolute IRI");
        assertThatThrownBy(() -> review.reject(" ")).hasMessageContaining("blank");
    }

    @Test
    void anAppendThatBrokeOffIsUndoneWhereverItBroke() throws IOException {
        recordThree();
        String whole = Files.readString(ledgerFile());
        String line = LinkCsv.line(automatic("d", "urn:x:d", 1));
        for (int written : List.of(0, 1, 8, line.length() / 2, line.length() - 1, line.length())) {
            write(whole + line.substring(0, written));
            Files.write(
                    folder.resolve("links/.peak.csv.lock"),
                    ByteBuffer.allocate(Long.BYTES + line.length())
                            .putLong(whole.length())
                            .put(line.getBytes(UTF_8))
                            .array());
            assertThat(links()).hasSize(written == line.length() ? 4 : 3);
        }
    }

    @Test
    void aDamagedLedgerFailsAndIsLeftAsItIs() throws IOException {
        recordThree();
        Files.writeString(ledgerFile(), "d,not an IRI\n", StandardOpenOption.APPEND);
        String damaged = Files.readString(ledgerFile());
        assertThatThrownBy(() -> new Review(ledger()).reject("a"))
                .hasMessageStartingWith("links/peak.csv:5: \"not an IRI\"");
        assertThat(ledgerFile()).hasContent(damaged);
    }

    @Test
    void listsPagesOfTheLeastCertain() {
        recordThree();
        Set<State> open = Set.of(State.AUTOMATIC);
        assertThat(ledger().list(open, Ledger.Order.LEAST_CERTAIN, 0, 2).links())
                .map(Link::value)
                .containsExactly("b", "c");
        new Review(ledger()).accept("b");
        assertThat(ledger().list(open, Ledger.Order.LEAST_CERTAIN, 1, 2))
                .isEqualTo(new Ledger.Page(List.of(automatic("a", "urn:x:a", 0.9)), 2));
    }

    @Test
    void anExportImportsAsItWas() throws IOException {
        recordThree();
        ledger().record(Stream.of(" padded ", "a;b,\"c\"\r\nd", "#富士", "sep=;")
                .map(value -> automatic(value, "urn:x:1,2", 1e-7))
                .toList());
        Review review = new Review(ledger());
        review.accept("a");
        review.reject("b");
        review.correct("c", "urn:x:z");
        List<Link> before = links();
        String csv = export();
        assertThat(importCsv(csv)).isEqualTo(new Imported(0, 7, 0));
        Files.delete(ledgerFile());
        assertThat(importCsv(csv)).isEqualTo(new Imported(7, 0, 0));
        assertThat(links()).isEqualTo(before);
    }

    @Test
    void anEditedExportDecidesButAnOldOneUndoesNothing() throws IOException {
        recordThree();
        String csv = export();
        new Review(ledger()).reject("c");
        assertThat(importCsv(csv.replace("a,urn:x:a,", "a,urn:x:z,").replace("b,urn:x:b,", "b,,")))
                .isEqualTo(new Imported(2, 0, 1));
        assertThat(decisions()).containsExactly("a urn:x:z corrected", "b - rejected", "c - rejected");
    }

    @Test
    void importsValuesAndIrisAloneOrWhatASpreadsheetSaves() throws IOException {
        recordThree();
        importCsv("value,iri\na,urn:x:a\nb,\nd,urn:x:d");
        importCsv(
                "\uFEFFNote;IRI;Value;State;Score\r\nx;urn:x:c;c;Rejected;0,7\r\n;;;;\r\n;urn:x:e;e;automatic;9,5E-01\r\n");
        assertThat(decisions())
                .containsExactly(
                        "a urn:x:a accepted",
                        "b - rejected",
                        "c - rejected",
                        "d urn:x:d corrected",
                        "e urn:x:e automatic");
        assertThat(links().getLast().score()).hasValue(0.95);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            b,Q1            | in.csv:3: "Q1" is not a valid absolute IRI
            a,urn:x:2       | in.csv:3: "a" has two different links, on line 2 and on line 3
            ,urn:x:2        | in.csv:3: this line has no value
            b,,maybe        | in.csv:3: "maybe" is not a state
            b,,,high        | in.csv:3: the score "high" is not a number
            b,,,,[1]        | in.csv:3: the candidates are not a JSON list
            """)
    void aWrongLineImportsNothing(String line, String message) {
        assertThatThrownBy(() -> importCsv("value,iri,state,score,candidates\na,urn:x:1\n" + line))
                .isInstanceOf(VirgaException.class)
                .hasMessageStartingWith(message);
        assertThat(links()).isEmpty();
    }
}
