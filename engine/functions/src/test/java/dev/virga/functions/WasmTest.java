package dev.virga.functions;

import static dev.virga.functions.Plugins.DECLARED;
import static dev.virga.functions.Plugins.HASTY;
import static dev.virga.functions.Plugins.SMALL;
import static dev.virga.functions.Plugins.assertFails;
import static dev.virga.functions.Plugins.assertFailsAlone;
import static dev.virga.functions.Plugins.inverse;
import static dev.virga.functions.Plugins.load;
import static dev.virga.functions.Plugins.tuples;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.dylibso.chicory.wabt.Wat2Wasm;
import dev.virga.error.ErrorCode;
import dev.virga.model.Evaluator;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.Traits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WasmTest {
    private static final Path EXAMPLE = Path.of("../../examples/plugins/wasm");
    private static final String ALLOC = "(func (export \"alloc\") (param i32) (result i32) i32.const 2)";

    /** Misbehaves as the one letter of its argument says. */
    private static final String UNRULY = """
            (module (memory 1) (data (i32.const 0) "x:") %s
              (func $endless (call $endless))
              (func (export "forward") (param i32 i32) (result i64) (local $letter i32)
                (if (i32.ne (local.get 1) (i32.const 1)) (then (return (i64.const 4))))
                (local.set $letter (i32.load8_u (local.get 0)))
                (if (i32.eq (local.get $letter) (i32.const 108)) (then (loop $l (br $l))))
                (if (i32.eq (local.get $letter) (i32.const 115)) (then (call $endless)))
                (if (i32.eq (local.get $letter) (i32.const 109)) (then (loop $m (br_if $m (i32.ge_s (memory.grow (i32.const 8)) (i32.const 0))))))
                (if (i32.eq (local.get $letter) (i32.const 110)) (then (return (i64.const 1))))
                (if (i32.eq (local.get $letter) (i32.const 111)) (then (return (i64.const -1))))
                unreachable))
            """.formatted(ALLOC);

    private static final byte[] UNRULY_MODULE = Wat2Wasm.parse(UNRULY);

    @TempDir
    Path folder;

    private Evaluator module(byte[] bytes, Limits limits) throws IOException {
        return load(
                new FunctionDefinition.Wasm(
                        DECLARED, Traits.NONE, Files.write(folder.resolve("f.wasm"), bytes), "f.wasm"),
                limits);
    }

    @Test
    void theExampleIsBuiltFromItsSourceAndWorksBothWays() throws IOException {
        byte[] built = Wat2Wasm.parse(Files.readString(EXAMPLE.resolve("airport.wat")));
        assertThat(EXAMPLE.resolve("airport.wasm")).hasBinaryContent(built);
        Evaluator airport = module(built, SMALL);
        assertThat(airport.forward(tuples("hnd", "n/a", "", "é".repeat(100_000), "OSL")))
                .containsExactly(
                        Optional.of("http://example.org/airport/HND"),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.of("http://example.org/airport/OSL"));
        assertThat(inverse(airport, "http://example.org/airport/HND")).isEqualTo("[[{\"ilike\":\"HND\"}]]");
        assertThat(inverse(airport, "x:y")).isEqualTo("[]");
    }

    @Test
    void argumentsAreSeparatedByZeroBytesAndResetFollowsEachCall() throws IOException {
        Evaluator function = module(Wat2Wasm.parse("""
                (module (memory 1) %s
                  (func (export "_initialize") (i32.store16 (i32.const 0) (i32.const 0x3A78)))
                  (func (export "reset") (i32.store8 (i32.const 0) (i32.const 0x79)))
                  (func (export "forward") (param i32 i32) (result i64)
                    (i32.store8 (i32.const 3) (i32.add (i32.load8_u (i32.const 3)) (i32.const 0x2D)))
                    (i64.extend_i32_u (i32.add (local.get 1) (i32.const 2)))))
                """.formatted(ALLOC)), SMALL);
        assertThat(function.forward(List.of(List.of("a", "é")))).containsExactly(Optional.of("x:a-é"));
        assertThat(function.forward(List.of(List.of("b", "")))).containsExactly(Optional.of("y:b-"));
        assertThat(inverse(function, "x:a")).isEqualTo("null");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            l | more than 1000 ms
            s | out of stack
            m | more than 4 MiB of memory
            n | "x", which is not a valid absolute IRI
            o | outside the module's memory
            t | it trapped
            """)
    void aFaultFailsItsCallAloneAndNamesTheArgument(String letter, String problem) throws IOException {
        Evaluator function = module(UNRULY_MODULE, letter.equals("l") ? HASTY : SMALL);
        assertFailsAlone(function, letter, "f.wasm", problem);
        assertThat(function.forward(tuples("ok"))).containsExactly(Optional.of("x:ok"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            (import "wasi" "clock_time_get" (func)) (memory 1)      | imports wasi.clock_time_get
            (func)                                                  | exactly one memory
            (memory 65)                                             | more than 4 MiB
            (memory 1) (table 200000 funcref)                       | 100000 entries at most
            (memory 1) (func (export "forward") (param i32))        | must export the function forward(
            """)
    void aModuleThatDoesNotFitIsRefused(String fields, String problem) {
        assertFails(
                () -> module(Wat2Wasm.parse("(module " + fields + ")"), SMALL),
                ErrorCode.INVALID_PROJECT,
                "f.wasm: ",
                problem);
    }

    @Test
    void textIsNotTakenForAModule() {
        assertFails(
                () -> module(UNRULY.getBytes(UTF_8), SMALL), ErrorCode.INVALID_PROJECT, "f.wasm: ", "binary format");
    }
}
