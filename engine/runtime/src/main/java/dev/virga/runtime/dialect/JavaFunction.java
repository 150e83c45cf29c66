package dev.virga.runtime.dialect;

import dev.virga.model.Iris;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What the mediator's SQL calls in Virga. Each takes lexical forms and gives text, and NULL for NULL. */
public enum JavaFunction {
    ENCODE(1),
    TO_NUMBER(1),
    TO_DOUBLE(1),
    NUMBER_ORDER(1),
    TIME_ORDER(1),
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2);

    private final int arity;

    JavaFunction(int arity) {
        this.arity = arity;
    }

    public String sqlName() {
        return "virga_" + name().toLowerCase(Locale.ROOT);
    }

    public int arity() {
        return arity;
    }

    /** For a function of one argument, {@code last} is that argument too. */
    public @Nullable String apply(String first, String last) {
        return switch (this) {
            case ENCODE -> Iris.encode(first);
            case TO_NUMBER -> Forms.toNumber(first);
            case TO_DOUBLE -> Forms.toDouble(first);
            case NUMBER_ORDER -> Forms.numberOrder(first);
            case TIME_ORDER -> Forms.timeOrder(first);
            case ADD -> Forms.calculate(first, last, BigDecimal::add, (a, b) -> a + b);
            case SUBTRACT -> Forms.calculate(first, last, BigDecimal::subtract, (a, b) -> a - b);
            case MULTIPLY -> Forms.calculate(first, last, BigDecimal::multiply, (a, b) -> a * b);
        };
    }

    Sql of(Sql... arguments) {
        return Sql.of(sqlName() + "(@0)", Sql.join(", ", List.of(arguments)));
    }
}
