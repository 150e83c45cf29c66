package dev.virga.functions;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.error.VirgaException;
import dev.virga.model.Evaluator;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.Normalisation;
import dev.virga.model.TextFile;
import dev.virga.model.Traits;
import dev.virga.model.UriFunction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableFunctionTest {
    @TempDir
    Path folder;

    private UriFunction.Table load(String text) throws IOException {
        return (UriFunction.Table) load(text, Traits.NONE);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,iri\nYari,x:yari\n\"Fuji, Mt.\",x:fuji\n",
                "\uFEFFname,iri\r\nYari,x:yari\r\n\"Fuji, Mt.\",x:fuji",
                "\nname,iri\n\nYari,x:yari\n,\n  \n\"Fuji, Mt.\",x:fuji\n\n",
                "name;owl:sameAs\nYari;x:yari\nFuji, Mt.;x:fuji\n",
                "name, short;iri\nYari;x:yari\nFuji, Mt.;x:fuji\n",
                "name\tiri\nYari\tx:yari\nFuji, Mt.\tx:fuji\n",
                "sep=;\r\n\"name\";\"iri\"\r\n\"Yari\";\"x:yari\"\r\n\"Fuji, Mt.\";\"x:fuji\"\r\n",
                "Mountains,\n,\nname,link\nYari,x:yari\n\"Fuji, Mt.\",x:fuji\n",
                "Mountains, by name\nMay 2025\nName;IRI\nYari;x:yari\nFuji, Mt.;x:fuji\n",
                "name,iri,,\nYari,x:yari,,\n\"Fuji, Mt.\",x:fuji,,\n",
                "name , iri\nYari , x:yari\n \"Fuji, Mt.\" , x:fuji\n",
                "name,iri\nYari,x:yari\nAso,\n\"Fuji, Mt.\",x:fuji \nYari,x:yari\n",
            })
    void everyWayOfSavingGivesTheSameEntriesInFileOrder(String text) throws IOException {
        assertThat(load(text).entries())
                .containsExactly(entry(List.of("Yari"), "x:yari"), entry(List.of("Fuji, Mt."), "x:fuji"));
    }

    @Test
    void argumentsAreKeptLetterForLetter() throws IOException {
        UriFunction.Table table = load("a,b,iri\n x ,\"1\r\n\r\n2\",x:1\n,007,x:1\n");
        assertThat(table.arity()).isEqualTo(2);
        assertThat(table.entries())
                .containsExactly(entry(List.of(" x ", "1\r\n\r\n2"), "x:1"), entry(List.of("", "007"), "x:1"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            name,iri~a,x:1~~"b~c",x:2~a,x:3 | names.csv:6 | <x:1> on line 2 and <x:3> on line 6
            name,iri~a,x:1~b,Mount Fuji     | names.csv:3 | "Mount Fuji" is not a valid absolute IRI
            name,iri~Fuji, Mt.,x:1          | names.csv:2 | header has 2 columns, but this line has 3
            name,iri~a,x:1~b                | names.csv:3 | header has 2 columns, but this line has 1
            name;iri~a;x:1~"b;x:2~c;x:3     | names.csv:3 | a quoted cell is not closed
            a,x:1~b,x:2                     | names.csv:1 | put a header
            Mountains,~name,link            | names.csv:1 | must be a header
            Mountains~a,x:1~b,x:2           | names.csv:2 | put a header
            ~                               | names.csv   | the file is empty
            """)
    void whatWouldLoseOrChangeAnEntryIsAnErrorOnItsLine(String text, String place, String problem) {
        assertThatThrownBy(() -> load(text.replace('~', '\n')))
                .isInstanceOf(VirgaException.class)
                .hasMessageStartingWith(place + ": ")
                .hasMessageContaining(problem);
    }

    private UriFunction load(String text, Traits declared, Normalisation... steps) throws IOException {
        Path file = Files.writeString(folder.resolve("names.csv"), text);
        return new Functions()
                .load(
                        "f",
                        new FunctionDefinition.Table(
                                Plugins.DECLARED, declared, new TextFile(file, "names.csv"), Set.of(steps)));
    }

    @Test
    void keysAndArgumentsAreNormalisedAlike() throws IOException {
        UriFunction function =
                load("name,iri\nGroße Zinne ,x:zinne\nFuji,x:fuji\nFUJI,x:fuji\n", Traits.NONE, Normalisation.values());
        Evaluator table = ((UriFunction.Computed) function).evaluator();
        assertThat(function.traits()).isEqualTo(new Traits(false, false, "x:"));
        assertThat(table.forward(Plugins.tuples("GROSSE ZINNE", " Ｆｕｊｉ", "Aso")))
                .containsExactly(Optional.of("x:zinne"), Optional.of("x:fuji"), Optional.empty());
        assertThat(table.inverse(List.of("x:fuji", "x:aso"))).containsExactly(Optional.empty(), Optional.of(List.of()));
    }

    @Test
    void keysThatNormaliseAlikeMayNotDifferInTheirIri() {
        assertThatThrownBy(() -> load("name,iri\nFuji,x:1\nFUJI,x:2\n", Traits.NONE, Normalisation.CASEFOLD))
                .hasMessageContaining(
                        "\"Fuji\", which normalises as \"FUJI\" does, has two IRIs, <x:1> on line 2 and <x:2> on line 3");
    }

    @Test
    void aDeclarationThatTheEntriesBelieIsRefused() {
        String text = "name,iri\nFuji,x:1\nFuji,x:1\nFujisan,x:1\n";
        assertThatThrownBy(() -> load(text, new Traits(true, false, "")))
                .hasMessageContaining("\"Fuji\" on line 2 and \"Fujisan\" on line 4 both give <x:1>");
        assertThatThrownBy(() -> load(text, new Traits(false, false, "y:")))
                .hasMessageStartingWith("names.csv:2: the function f declares the prefix y:, but gives <x:1>");
    }
}
