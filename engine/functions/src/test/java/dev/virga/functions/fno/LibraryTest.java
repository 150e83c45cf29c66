package dev.virga.functions.fno;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.TermType;
import dev.virga.model.UriFunction;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, a semicolon separates the parameters, a tilde the inputs of one, and a question mark is no value. */
class LibraryTest {
    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
                    grel:string_substring          § a😀cd;1;-1                       § 😀c
                    grel:string_substring          § abc;9                            § ?
                    grel:string_length             § a😀                              § 2
                    grel:string_replace            § a.b;.;-                          § a-b
                    grel:string_replace            § a12;/(\\d)/;<$1>                 § a<1><2>
                    grel:string_split              § a|b;|                            § ["a","b"]
                    grel:string_split              § a,  b;,\\s*                      § ["a","b"]
                    grel:string_match              § 12-x;/(\\d+)-(.)/                § ["12","x"]
                    grel:string_md5                § a                                § 0cc175b9c0f1b6a831c399e269772661
                    grel:array_join                § a~?~b;-                          § a-b
                    grel:array_get                 § a~b~c;-1                         § c
                    grel:array_get                 § a~b~c;0;2                        § ["a","b"]
                    grel:boolean_and               § true~?                           § false
                    grel:controls_if               § ?;yes;no                         § no
                    grel:other_coalesce            § ?~b                              § b
                    grel:math_round                § -2.5                             § -2
                    grel:math_pow                  § 10;2                             § 100
                    grel:date_toDate               § 1/2/2024;dd/MM/yyyy              § 2024-02-01
                    grel:date_inc                  § 2024-01-31;1;months              § 2024-02-29
                    grel:date_diff                 § 2024-01-02T10:00:00.25Z;2024-01-02;hours § 10
                    grel:string_toString           § 7;%03d                           § 007
                    idlab-fn:normalizeDate         § 20240201;yyyyMMdd                § 2024-02-01
                    idlab-fn:normalizeDateWithLang § 3 mei 22;d MMMM yy;nl            § 2022-05-03
                    idlab-fn:normalizeDateTime     § 1.2.2024 9:05;d.M.yyyy HH:mm     § 2024-02-01T09:05:00
                    idlab-fn:slugify               § Crème Brûlée!                    § creme-brulee
                    idlab-fn:inRange               § 5;1;5                            § false
                    idlab-fn:equal                 § ?;?                              § false
                    idlab-fn:notEqual              § ?;                               § false
                    idlab-fn:notEqual              § ?;a                              § true
                    """)
    void givesItsResult(String function, String inputs, String result) {
        assertThat(call(function, inputs)).isEqualTo(result);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
                    grel:math_mod          § 1;0                                                § grel:math_mod("1", "0") fails
                    idlab-fn:normalizeDate § 30/02/2024;dd/MM/yyyy                              § "30/02/2024"
                    grel:string_match      § aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa;(.*a){30}b § takes too many steps
                    """)
    void failsForWhatItCannotTake(String function, String inputs, String message) {
        assertThatThrownBy(() -> call(function, inputs))
                .isInstanceOf(VirgaException.class)
                .hasMessageContaining(message);
    }

    private static String call(String name, String inputs) {
        Builtin function = new Library(List.of()).find(name).orElseThrow();
        String[] given = inputs.split(";", -1);
        Computation call = function.on(IntStream.range(0, function.parameters().size())
                .mapToObj(i -> i < given.length
                        ? Stream.of(given[i].split("~", -1))
                                .map(LibraryTest::input)
                                .toList()
                        : List.<Computation>of())
                .toList());
        UriFunction.Text fused = (UriFunction.Text) new Fusion().function(call, 0, new Location("mapping", 1));
        return fused.evaluator().forward(List.of(List.of())).getFirst().orElse("?");
    }

    private static Computation input(String text) {
        return text.equals("?") ? new Computation.Nothing() : new Computation.Fixed(text, TermType.STRING);
    }
}
