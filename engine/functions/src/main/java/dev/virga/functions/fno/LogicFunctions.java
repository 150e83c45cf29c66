package dev.virga.functions.fno;

import static dev.virga.functions.fno.Builtin.Result.BOOLEAN;
import static dev.virga.functions.fno.Builtin.Result.TEXT;
import static dev.virga.functions.fno.Builtin.builtin;
import static dev.virga.functions.fno.Parameter.ANY;
import static dev.virga.functions.fno.Parameter.Kind.LIST;
import static dev.virga.functions.fno.Parameter.Kind.NULLABLE;
import static dev.virga.functions.fno.Parameter.Kind.OPTIONAL;
import static dev.virga.functions.fno.Parameter.Kind.TRUTHS;
import static dev.virga.functions.fno.Parameter.STR;
import static dev.virga.functions.fno.Parameter.VALUE;
import static dev.virga.functions.fno.Parameter.VALUE_2;
import static dev.virga.functions.fno.Parameter.grel;
import static dev.virga.functions.fno.Parameter.idlab;

import dev.virga.model.TermType;
import java.util.List;
import java.util.Optional;

/** Tests and choices. The public ones can become conditions of a rule, which is better than to call them. */
public final class LogicFunctions {
    private static final Computation EMPTY = new Computation.Fixed("", TermType.STRING);
    private static final Parameter TRUTH = grel("bool_b", "param_b").as(NULLABLE);
    private static final Parameter OPERANDS =
            grel("param_rep_b", "bool_array_b").as(TRUTHS);

    public static final Builtin EQUAL =
            builtin("idlab-fn:equal", BOOLEAN, LogicFunctions::equal, VALUE.as(NULLABLE), VALUE_2.as(NULLABLE));
    private static final Builtin NOT_EQUAL =
            builtin("idlab-fn:notEqual", BOOLEAN, in -> !equal(in), VALUE.as(NULLABLE), VALUE_2.as(NULLABLE));
    public static final Builtin AND =
            builtin("grel:boolean_and", BOOLEAN, in -> trues(in) == in.list(0).size(), OPERANDS);
    private static final Builtin OR = builtin("grel:boolean_or", BOOLEAN, in -> trues(in) > 0, OPERANDS);
    private static final Builtin COALESCE = builtin(
            "grel:other_coalesce",
            TEXT,
            in -> in.has(0) ? in.text(0) : null,
            grel("p_any_rep_e", "param_any_rep_e", "p_array_a", "param_a").as(LIST));
    public static final Builtin TRUE_CONDITION =
            builtin("idlab-fn:trueCondition", TEXT, LogicFunctions::unreachable, idlab("strBoolean"), STR);
    private static final Builtin IF = builtin(
            "grel:controls_if",
            TEXT,
            LogicFunctions::unreachable,
            TRUTH,
            grel("any_true", "param_true").as(NULLABLE),
            grel("any_false", "param_false").as(OPTIONAL));

    static final List<Builtin> ALL = List.of(
            EQUAL,
            NOT_EQUAL,
            AND,
            OR,
            COALESCE,
            TRUE_CONDITION,
            IF,
            builtin("grel:boolean_xor", BOOLEAN, in -> trues(in) == 1, OPERANDS),
            builtin("grel:boolean_not", BOOLEAN, in -> !Arguments.truth(in.text(0, "false")), TRUTH),
            builtin("idlab-fn:isNull", BOOLEAN, in -> !in.has(0), STR.as(NULLABLE)),
            builtin("grel:controls_isNull", BOOLEAN, in -> !in.has(0), ANY.as(NULLABLE)),
            builtin("grel:controls_isNotNull", BOOLEAN, in -> in.has(0), ANY.as(NULLABLE)),
            builtin("grel:controls_isBlank", BOOLEAN, in -> in.text(0, "").isEmpty(), ANY.as(NULLABLE)),
            builtin("grel:controls_isNonBlank", BOOLEAN, in -> !in.text(0, "").isEmpty(), ANY.as(NULLABLE)),
            builtin("grel:controls_isNumeric", BOOLEAN, in -> isNumber(in.text(0, "")), ANY.as(NULLABLE)),
            builtin(
                    "idlab-fn:decide",
                    TEXT,
                    in -> equal(in) ? in.text(2) : null,
                    STR,
                    idlab("expectedStr"),
                    idlab("result")));

    private LogicFunctions() {}

    /** The computation for a call that is more than a function of its arguments' values. */
    static Optional<Computation> special(Builtin function, List<List<Computation>> inputs) {
        if (function.equals(TRUE_CONDITION)) {
            return Optional.of(
                    new Computation.Chosen(only(inputs.get(0)), only(inputs.get(1)), new Computation.Nothing()));
        }
        if (function.equals(IF)) {
            return Optional.of(
                    new Computation.Chosen(OR.on(List.of(inputs.get(0))), only(inputs.get(1)), only(inputs.get(2))));
        }
        // Mappings find an empty cell by comparing it with the empty string, and such a cell is no value.
        boolean findsEmpty = (function.equals(EQUAL) || function.equals(NOT_EQUAL)) && inputs.contains(List.of(EMPTY));
        return findsEmpty
                ? Optional.of(new Computation.Applied(
                        function,
                        inputs.stream()
                                .map(input -> List.of(COALESCE.on(List.of(List.of(only(input), EMPTY)))))
                                .toList()))
                : Optional.empty();
    }

    private static Computation only(List<Computation> inputs) {
        return inputs.isEmpty() ? new Computation.Nothing() : inputs.getFirst();
    }

    private static boolean equal(Arguments in) {
        return in.has(0) && in.list(0).equals(in.list(1));
    }

    private static long trues(Arguments in) {
        return in.list(0).stream().filter(Arguments::truth).count();
    }

    private static boolean isNumber(String text) {
        try {
            Arguments.number(text);
            return true;
        } catch (IllegalArgumentException other) {
            return false;
        }
    }

    private static Object unreachable(Arguments in) {
        throw new IllegalStateException(
                "a choice is a Computation.Chosen, which computes only the branch taken: " + in);
    }
}
