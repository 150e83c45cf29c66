package dev.virga.functions.fno;

import static dev.virga.functions.fno.Builtin.Result.BOOLEAN;
import static dev.virga.functions.fno.Builtin.Result.DECIMAL;
import static dev.virga.functions.fno.Builtin.Result.INTEGER;
import static dev.virga.functions.fno.Parameter.ANY;
import static dev.virga.functions.fno.Parameter.Kind.NULLABLE;
import static dev.virga.functions.fno.Parameter.Kind.OPTIONAL;
import static dev.virga.functions.fno.Parameter.NUMBER;
import static dev.virga.functions.fno.Parameter.grel;
import static dev.virga.functions.fno.Parameter.idlab;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Arithmetic. It is exact where it can be, and otherwise {@link StrictMath}'s, which is the same on every machine. */
final class NumberFunctions {
    private static final BigDecimal HALF = new BigDecimal("0.5");
    private static final Parameter NUMBER_2 = grel("param_n2", "param_dec_n2");
    private static final Parameter WHOLE = grel("p_int_i", "param_int_i", "p_dec_n", "param_dec_n");
    private static final Parameter WHOLE_2 = grel("p_int_i2", "param_int_i2", "param_n2", "param_dec_n2");

    static final List<Builtin> ALL = List.of(
            numeric("grel:string_toNumber", DECIMAL, in -> in.number(0), ANY),
            exact("abs", BigDecimal::abs),
            exact("floor", n -> n.setScale(0, RoundingMode.FLOOR)),
            exact("ceil", n -> n.setScale(0, RoundingMode.CEILING)),
            exact("round", n -> n.add(HALF).setScale(0, RoundingMode.FLOOR)),
            numeric("grel:math_min", DECIMAL, in -> in.number(0).min(in.number(1)), NUMBER, NUMBER_2),
            numeric("grel:math_max", DECIMAL, in -> in.number(0).max(in.number(1)), NUMBER, NUMBER_2),
            numeric("grel:math_even", BOOLEAN, in -> !whole(in, 0).testBit(0), NUMBER),
            numeric("grel:math_odd", BOOLEAN, in -> whole(in, 0).testBit(0), NUMBER),
            integral("mod", BigInteger::remainder),
            integral("quotient", BigInteger::divide),
            integral("gcd", BigInteger::gcd),
            numeric(
                    "grel:math_pow",
                    DECIMAL,
                    in -> finite(StrictMath.pow(
                            in.number(0).doubleValue(), in.number(1).doubleValue())),
                    NUMBER,
                    grel("p_any_exp", "param_dec_n_exp")),
            real("exp", StrictMath::exp),
            real("ln", StrictMath::log),
            real("log", StrictMath::log10),
            real("sin", StrictMath::sin),
            real("cos", StrictMath::cos),
            real("tan", StrictMath::tan),
            real("asin", StrictMath::asin),
            real("acos", StrictMath::acos),
            real("atan", StrictMath::atan),
            real("degrees", StrictMath::toDegrees),
            real("radians", StrictMath::toRadians),
            Builtin.builtin(
                            "idlab-fn:inRange",
                            BOOLEAN,
                            NumberFunctions::inRange,
                            idlab("p_test").as(NULLABLE),
                            idlab("p_from").as(OPTIONAL),
                            idlab("p_to").as(OPTIONAL))
                    .asPartial());

    private NumberFunctions() {}

    private static Builtin numeric(
            String name, Builtin.Result result, Function<Arguments, Object> body, Parameter... parameters) {
        return Builtin.builtin(
                        name,
                        result,
                        in -> IntStream.range(0, parameters.length).anyMatch(in::isBlank) ? null : body.apply(in),
                        parameters)
                .asPartial();
    }

    private static Builtin exact(String name, UnaryOperator<BigDecimal> body) {
        return numeric("grel:math_" + name, DECIMAL, in -> body.apply(in.number(0)), NUMBER);
    }

    private static Builtin integral(String name, BinaryOperator<BigInteger> body) {
        return numeric("grel:math_" + name, INTEGER, in -> body.apply(whole(in, 0), whole(in, 1)), WHOLE, WHOLE_2);
    }

    private static Builtin real(String name, DoubleUnaryOperator body) {
        return exact(name, number -> finite(body.applyAsDouble(number.doubleValue())));
    }

    private static BigInteger whole(Arguments in, int parameter) {
        if (in.number(parameter).stripTrailingZeros().scale() > 0) {
            throw new IllegalArgumentException(Arguments.quote(in.text(parameter)) + " is not a whole number");
        }
        return in.number(parameter).toBigInteger();
    }

    private static BigDecimal finite(double result) {
        if (!Double.isFinite(result)) {
            throw new IllegalArgumentException("the result is not a finite number");
        }
        return BigDecimal.valueOf(result);
    }

    private static boolean inRange(Arguments in) {
        return !in.isBlank(0)
                && (in.isBlank(1) || in.number(0).compareTo(in.number(1)) >= 0)
                && (in.isBlank(2) || in.number(0).compareTo(in.number(2)) < 0);
    }
}
