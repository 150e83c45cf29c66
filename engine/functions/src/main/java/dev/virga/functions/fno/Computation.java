package dev.virga.functions.fno;

import static java.util.stream.Collectors.joining;

import dev.virga.model.TermType;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Nested calls over numbered arguments. Each node has any number of values, and a parameter for one value takes each in turn. */
public sealed interface Computation {

    record Nothing() implements Computation {}

    record Fixed(String text, TermType type) implements Computation {}

    /** With {@code isArray}, the argument is a JSON array of its values. */
    record Argument(int index, boolean isArray) implements Computation {}

    record Joined(List<Computation> parts) implements Computation {}

    record Encoded(Computation value, boolean forUri) implements Computation {}

    /** {@code inputs} has those of each parameter. */
    record Applied(Builtin function, List<List<Computation>> inputs) implements Computation {}

    /** Only the branch that is taken is computed: the first if a value of the condition is {@code true}. */
    record Chosen(Computation condition, Computation then, Computation otherwise) implements Computation {}

    /** Whether it may have more than one value. */
    default boolean isList() {
        return switch (this) {
            case Argument argument -> argument.isArray();
            case Chosen chosen -> chosen.then().isList() || chosen.otherwise().isList();
            case Applied call ->
                call.function().result() == Builtin.Result.TEXTS
                        || inputs(call, kind -> !kind.takesMany()).anyMatch(Computation::isList);
            default -> parts().anyMatch(Computation::isList);
        };
    }

    /** Whether it surely has no value when that argument has none. */
    default boolean needs(int index) {
        return switch (this) {
            case Nothing nothing -> true;
            case Argument argument -> argument.index() == index;
            case Chosen(Computation condition, Computation then, Computation otherwise) ->
                otherwise.needs(index) && (condition.needs(index) || then.needs(index));
            case Applied call ->
                inputs(call, kind -> kind == Parameter.Kind.NEEDED).anyMatch(input -> input.needs(index));
            default -> parts().anyMatch(part -> part.needs(index));
        };
    }

    /** Whether ordinary data can make it fail. */
    default boolean isPartial() {
        return (this instanceof Applied call && call.function().partial()) || parts().anyMatch(Computation::isPartial);
    }

    /** The type of the literals that its values naturally are. */
    default TermType type() {
        return switch (this) {
            case Fixed fixed -> fixed.type();
            case Applied call -> call.function().result().type();
            case Chosen(Computation unused, Computation then, Computation otherwise)
            when otherwise instanceof Nothing || otherwise.type().equals(then.type()) -> then.type();
            default -> TermType.STRING;
        };
    }

    /** For explanations: the functions that it calls, outermost first. */
    default String label() {
        return calls().distinct().collect(joining("∘"));
    }

    private Stream<String> calls() {
        Stream<String> own = switch (this) {
            case Applied call -> Stream.of(call.function().name());
            case Chosen chosen -> Stream.of("if");
            default -> Stream.empty();
        };
        return Stream.concat(own, parts().flatMap(Computation::calls));
    }

    private Stream<Computation> parts() {
        return switch (this) {
            case Joined joined -> joined.parts().stream();
            case Encoded encoded -> Stream.of(encoded.value());
            case Applied call -> inputs(call, kind -> true);
            case Chosen chosen -> Stream.of(chosen.condition(), chosen.then(), chosen.otherwise());
            default -> Stream.empty();
        };
    }

    private static Stream<Computation> inputs(Applied call, Predicate<Parameter.Kind> wanted) {
        return IntStream.range(0, call.inputs().size())
                .filter(i -> wanted.test(call.function().parameters().get(i).kind()))
                .mapToObj(call.inputs()::get)
                .flatMap(List::stream);
    }
}
