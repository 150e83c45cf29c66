package dev.virga.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NormalisationTest {
    @ParameterizedTest
    @CsvSource({
        "CASEFOLD, Straße STRAẞE, strasse strasse",
        "CASEFOLD, ΟΔΟΣ οδος, οδοσ οδοσ",
        "CASEFOLD, Iı ﬁ, iı fi",
        "NFKC, ＦＵＪＩ ﾌｼﾞ, FUJI フジ",
        "TRIM, '\u00A0\t a  b\u3000', a  b",
        "TRIM CASEFOLD NFKC, ' ℡ Ｆuji ', tel fuji",
    })
    void givesOneFormForTheSpellings(String steps, String text, String expected) {
        Set<Normalisation> set = Set.copyOf(
                Stream.of(steps.split(" ")).map(Normalisation::valueOf).toList());
        assertThat(Normalisation.apply(set, text)).isEqualTo(expected);
    }
}
