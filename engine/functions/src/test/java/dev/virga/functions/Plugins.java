package dev.virga.functions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.Evaluator;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.UriFunction;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** What the tests of the kinds share. */
final class Plugins {
    static final Location DECLARED = new Location("virga.yaml", 7);

    /** So much time that only an endless loop runs out of it, and little memory. */
    static final Limits SMALL = new Limits(Duration.ofMinutes(1), 4);

    static final Limits HASTY = new Limits(Duration.ofSeconds(1), 4);

    private Plugins() {}

    static Evaluator load(FunctionDefinition definition, Limits limits) {
        return ((UriFunction.Computed) new Functions(Jars.OF_PROJECT, limits).load("f", definition)).evaluator();
    }

    static List<List<String>> tuples(String... values) {
        return Stream.of(values).map(List::of).toList();
    }

    static String inverse(Evaluator function, String iri) {
        return MatchJson.write(function.inverse(List.of(iri)).getFirst()).toString();
    }

    static void assertFails(ThrowingCallable work, ErrorCode code, String start, String problem) {
        assertThatThrownBy(work)
                .isInstanceOfSatisfying(
                        VirgaException.class,
                        failure -> assertThat(failure.code()).isEqualTo(code))
                .hasMessageStartingWith(start)
                .hasMessageContaining(problem);
    }

    /** The function must give an IRI for the arguments around the bad one. */
    static void assertFailsAlone(Evaluator function, String bad, String place, String problem) {
        assertFails(
                () -> function.forward(tuples("before " + bad, bad, "after")),
                ErrorCode.FUNCTION_FAILED,
                place + ": the function f(\"" + bad + "\") failed: ",
                problem);
    }
}
