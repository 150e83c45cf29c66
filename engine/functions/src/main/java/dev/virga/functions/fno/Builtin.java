package dev.virga.functions.fno;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.TermType;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An FnO function that Virga implements. It is pure: the same arguments always give the same result.
 *
 * @param name its IRI, as {@link Library#shorten} writes it
 * @param body gives a text, a number, a boolean, a list of texts, or null for no value
 * @param partial whether ordinary data can make it fail, as a word does where a number is needed
 */
public record Builtin(
        String name,
        Result result,
        List<Parameter> parameters,
        Function<Arguments, @Nullable Object> body,
        boolean partial) {

    /** What a function declares that it gives. */
    public enum Result {
        TEXT("string"),
        TEXTS("string"),
        BOOLEAN("boolean"),
        INTEGER("integer"),
        DECIMAL("decimal"),
        DATE("date");

        private final String xsdName;

        Result(String xsdName) {
            this.xsdName = xsdName;
        }

        TermType type() {
            return TermType.xsd(xsdName);
        }
    }

    public static Builtin builtin(
            String name, Result result, Function<Arguments, @Nullable Object> body, Parameter... parameters) {
        return new Builtin(name, result, List.of(parameters), body, false);
    }

    Builtin asPartial() {
        return new Builtin(name, result, parameters, body, true);
    }

    /** A call with these inputs for each parameter. */
    public Computation on(List<List<Computation>> inputs) {
        if (equals(ListFunctions.GET) && !inputs.getLast().isEmpty()) {
            return ListFunctions.SLICE.on(inputs);
        }
        return LogicFunctions.special(this, inputs).orElseGet(() -> new Computation.Applied(this, inputs));
    }

    /** The lexical forms of the result. Fails, naming the call, for arguments that the function cannot take. */
    List<String> apply(Arguments arguments, Location rule) {
        try {
            return switch (body.apply(arguments)) {
                case null -> List.of();
                case List<?> values -> values.stream().map(String::valueOf).toList();
                case BigDecimal number -> List.of(number.stripTrailingZeros().toPlainString());
                case Object value -> List.of(value.toString());
            };
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException | IndexOutOfBoundsException fault) {
            throw new VirgaException(
                    ErrorCode.INVALID_DATA,
                    rule,
                    "the function %s(%s) fails: %s; correct the data or the mapping, or put the call under a condition"
                            .formatted(name, arguments.describe(parameters), fault.getMessage()));
        }
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Builtin builtin && name.equals(builtin.name);
    }
}
