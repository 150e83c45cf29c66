package dev.virga.model.csvw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UriTemplateTest {
    private static final Map<String, List<String>> VALUES = Map.of(
            "peak",
            List.of("Großer Priel"),
            "path",
            List.of("a/b%20c%"),
            "tags",
            List.of("ice", "rock"),
            "none",
            List.of());

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            p/{peak}           | p/Gro%C3%9Fer%20Priel
            {path}             | a%2Fb%2520c%25
            {+path}            | a/b%20c%25
            x{#peak:4}         | x#Gro%C3%9F
            x{#none}           | x
            {tags,none,peak:1} | ice,rock,G
            {/tags*}{.tags}    | /ice/rock.ice,rock
            {?tags*,none}      | ?tags=ice&tags=rock
            {;tags}{&peak:2}   | ;tags=ice,rock&peak=Gr
            höhe m             | höhe%20m
            """)
    void expandsAsTheRfcSays(String template, String expected) {
        assertThat(UriTemplate.parse(template).expand(VALUES::get)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{peak", "peak}", "{}", "{peak name}"})
    void refusesWhatIsMalformed(String template) {
        assertThatIllegalArgumentException().isThrownBy(() -> UriTemplate.parse(template));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            schema:name    | http://schema.org/name
            urn:isbn:1     | urn:isbn:1
            '#a'           | http://x.org/d/t.csv#a
            ''             | http://x.org/d/t.csv
            ../up          | http://x.org/up
            """)
    void resolvesPrefixesAndRelativeUrls(String url, String expected) {
        assertThat(Urls.resolve("http://x.org/d/t.csv", url)).isEqualTo(expected);
    }
}
