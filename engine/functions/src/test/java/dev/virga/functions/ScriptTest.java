package dev.virga.functions;

import static dev.virga.functions.Plugins.DECLARED;
import static dev.virga.functions.Plugins.HASTY;
import static dev.virga.functions.Plugins.SMALL;
import static dev.virga.functions.Plugins.assertFails;
import static dev.virga.functions.Plugins.assertFailsAlone;
import static dev.virga.functions.Plugins.inverse;
import static dev.virga.functions.Plugins.load;
import static dev.virga.functions.Plugins.tuples;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.error.ErrorCode;
import dev.virga.model.Evaluator;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.TextFile;
import dev.virga.model.Traits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptTest {
    /** Its argument is the code to run, so that one sandbox serves many tests. */
    private static final String OBEDIENT = """
            const endless = () => endless() + 1;
            function forward(code) {
              return code.startsWith("before") || code === "after" ? "x:well" : eval(code);
            }
            const inverse = (iri) => eval(iri);
            """;

    @TempDir
    static Path folder;

    private static Evaluator obedient;

    @BeforeAll
    static void start() throws IOException {
        obedient = script(OBEDIENT, SMALL);
    }

    private static Evaluator script(String source, Limits limits) throws IOException {
        Path file = Files.writeString(folder.resolve("f.js"), source);
        return load(new FunctionDefinition.Script(DECLARED, Traits.NONE, new TextFile(file, "f.js")), limits);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "function forward(a, b) { sloppy = a + b; return b ? 'x:' + sloppy : undefined; }",
                "export const forward = (a, b) => b ? `x:${a}${b}` : null; // the end",
                "module.exports = { forward(...all) { console.log(all); return all[1] ? 'x:' + all.join('') : null; } }",
            })
    void everyUsualWayToDefineAFunctionWorks(String source) throws IOException {
        Evaluator function = script(source, SMALL);
        assertThat(function.forward(List.of(List.of("é", "😀"), List.of("\"\\\n\0", ""))))
                .containsExactly(Optional.of("x:é😀"), Optional.empty());
        assertThat(inverse(function, "x:a")).isEqualTo("null");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ~~function forward(a { }                     | f.js:3 | SyntaxError
            ~export function forward(a { }               | f.js:2 | Unexpected token '{'
            function forward(a) {~return a               | f.js:2 | SyntaxError
            function forward() {}~throw new Error("top") | f.js:2 | Error: top
            function forwards() {}                       | f.js:1 | must define a function forward
            import fs from "fs"~export { fs }            | f.js   | could not load module 'fs'
            """)
    void aBrokenScriptIsRefusedOnLoading(String source, String place, String problem) {
        assertFails(
                () -> script(source.replace('~', '\n'), SMALL),
                ErrorCode.INVALID_PROJECT,
                place + ": the function f cannot be loaded: ",
                problem);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            null.name                                         | f.js:1 | TypeError
            'Mount Fuji'                                      | f.js   | "Mount Fuji", which is not a valid absolute IRI
            42                                                | f.js   | 42, which is not
            NaN                                               | f.js   | it gave NaN
            Promise.resolve('x:a')                            | f.js   | must not be async
            endless()                                         | f.js   | out of stack
            for (const a = []; ; ) a.push(new Int8Array(1e6)) | f.js:1 | more than 4 MiB of memory
            """)
    void aFaultFailsItsCallAloneAndNamesTheArgument(String code, String place, String problem) {
        assertFailsAlone(obedient, code, place, problem);
        assertThat(obedient.forward(tuples("before the next " + code))).containsExactly(Optional.of("x:well"));
    }

    @Test
    void anEndlessLoopIsStopped() throws IOException {
        Evaluator function = script(OBEDIENT, HASTY);
        assertFailsAlone(function, "for (;;) try { for (;;); } catch {}", "f.js", "more than 1000 ms");
        assertThat(function.forward(tuples("after"))).containsExactly(Optional.of("x:well"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date.now()",
                "new Date()",
                "Date()",
                "new (new Date(0).constructor)()",
                "performance.now()",
                "Math.random()",
                "fetch",
                "require",
                "process",
                "std",
                "os",
                "Javy",
                "java_invoke",
                "setTimeout",
            })
    void thereIsNoClockRandomnessFileOrNetwork(String reach) {
        String code = "try { " + reach + "; 'x:reached' } catch { 'x:refused' }";
        assertThat(obedient.forward(tuples(code))).containsExactly(Optional.of("x:refused"));
    }

    @Test
    void givenDatesCanBeWorkedWith() {
        assertThat(obedient.forward(tuples("'x:' + new Date(2020, 1, 30).toISOString()")))
                .containsExactly(Optional.of("x:2020-03-01T00:00:00.000Z"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            undefined                                  | null
            []                                         | []
            [['a', null], [{like: 'a%'}, {ilike: 'b'}]] | [["a",null],[{"like":"a%"},{"ilike":"b"}]]
            [[7, 1e21, 2n ** 64n, true]]               | [["7","1000000000000000000000","18446744073709551616","true"]]
            [[{between: [1, 2.5]}, {between: ['a', 1]}]] | [[{"between":[1,2.5]},{"between":["a","1"]}]]
            ['a', {like: 'b'}]                         | [["a"],[{"like":"b"}]]
            'a'                                        | [["a"]]
            """)
    void anInverseMayTakeAnyNaturalForm(String code, String json) {
        assertThat(inverse(obedient, code)).isEqualTo(json);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[[{regex: 'a'}]]", "[[{between: [1]}]]", "[[{like: 'a', ilike: 'b'}]]", "[[['a']]]"})
    void aMalformedInverseFailsAndNamesTheIri(String code) {
        assertFails(
                () -> obedient.inverse(List.of("[]", code)),
                ErrorCode.FUNCTION_FAILED,
                "f.js: the inverse of the function f for <" + code + "> failed: ",
                "is not a condition");
    }

    @Test
    void eachDistinctTupleIsComputedOnce() throws IOException {
        Evaluator counting = script("let calls = 0; const forward = (a) => `x:${a}${++calls}`", SMALL);
        assertThat(counting.forward(tuples("a", "a"))).containsExactly(Optional.of("x:a1"), Optional.of("x:a1"));
        assertThat(counting.forward(tuples("b", "a"))).containsExactly(Optional.of("x:b2"), Optional.of("x:a1"));
    }

    @Test
    void callersOnSeveralThreadsGetTheirOwnResults() {
        assertThat(IntStream.range(0, 40)
                        .parallel()
                        .mapToObj(i -> obedient.forward(tuples("'x:' + " + i))
                                .getFirst()
                                .orElseThrow())
                        .toList())
                .isEqualTo(IntStream.range(0, 40).mapToObj(i -> "x:" + i).toList());
    }
}
