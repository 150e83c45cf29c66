package dev.virga.functions.fno;

import static dev.virga.functions.fno.Builtin.Result.BOOLEAN;
import static dev.virga.functions.fno.Builtin.Result.DECIMAL;
import static dev.virga.functions.fno.Builtin.Result.INTEGER;
import static dev.virga.functions.fno.Builtin.Result.TEXT;
import static dev.virga.functions.fno.Builtin.Result.TEXTS;
import static dev.virga.functions.fno.Builtin.builtin;
import static dev.virga.functions.fno.Parameter.ARRAY;
import static dev.virga.functions.fno.Parameter.DELIMITER;
import static dev.virga.functions.fno.Parameter.FROM;
import static dev.virga.functions.fno.Parameter.Kind.LIST;
import static dev.virga.functions.fno.Parameter.Kind.NULLABLE;
import static dev.virga.functions.fno.Parameter.Kind.OPTIONAL;
import static dev.virga.functions.fno.Parameter.SEPARATOR;
import static dev.virga.functions.fno.Parameter.STR;
import static dev.virga.functions.fno.Parameter.TO;
import static dev.virga.functions.fno.Parameter.VALUE;
import static dev.virga.functions.fno.Parameter.grel;
import static dev.virga.functions.fno.Parameter.idlab;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Functions that take or give lists. */
final class ListFunctions {
    private static final Parameter REGEX = grel("p_string_regex", "param_regex");
    private static final Parameter SEQUENCE = new Parameter(LIST, List.of(Parameter.MEMBER, "idlab-fn:_seq"));

    static final Builtin SLICE = builtin("grel:array_slice", TEXTS, in -> slice(in.list(0), in), ARRAY, FROM, TO);

    /** With two positions, it is {@link #SLICE}. */
    static final Builtin GET = builtin("grel:array_get", TEXT, ListFunctions::get, ARRAY, FROM, TO);

    static final List<Builtin> ALL = List.of(
            builtin("grel:string_split", TEXTS, in -> Patterns.split(in.text(0), in.text(1)), VALUE, SEPARATOR),
            builtin("grel:string_match", TEXTS, in -> Patterns.groups(in.text(0), in.text(1)), VALUE, REGEX),
            builtin("grel:string_find", TEXTS, in -> Patterns.find(in.text(0), in.text(1)), VALUE, REGEX),
            builtin("grel:array_join", TEXT, ListFunctions::join, ARRAY, SEPARATOR.as(OPTIONAL)),
            builtin("idlab-fn:concatSequence", TEXT, ListFunctions::join, SEQUENCE, DELIMITER.as(OPTIONAL)),
            builtin("grel:array_length", INTEGER, in -> in.list(0).size(), ARRAY),
            GET,
            SLICE,
            builtin("grel:array_reverse", TEXTS, in -> in.list(0).reversed(), ARRAY),
            builtin("grel:array_sort", TEXTS, in -> in.list(0).stream().sorted().toList(), ARRAY),
            builtin(
                    "grel:array_uniques",
                    TEXTS,
                    in -> in.list(0).stream().distinct().toList(),
                    ARRAY),
            builtin("grel:array_sum", DECIMAL, ListFunctions::sum, ARRAY).asPartial(),
            builtin(
                    "idlab-fn:listContainsElement",
                    BOOLEAN,
                    in -> in.has(1) && in.list(0).contains(in.text(1)),
                    idlab("list").as(LIST),
                    STR.as(NULLABLE)));

    private ListFunctions() {}

    /** Between the positions in the second and third arguments, which count from the end if negative. Null past the end. */
    static @Nullable List<String> slice(List<String> all, Arguments in) {
        int from = Math.max(0, index(all, in.integer(1)));
        int to = in.has(2) ? index(all, in.integer(2)) : all.size();
        return from > all.size() ? null : all.subList(from, Math.clamp(to, from, all.size()));
    }

    private static @Nullable String get(Arguments in) {
        List<String> all = in.list(0);
        int index = index(all, in.integer(1));
        return index >= 0 && index < all.size() ? all.get(index) : null;
    }

    private static int index(List<String> all, int position) {
        return position < 0 ? all.size() + position : position;
    }

    private static @Nullable String join(Arguments in) {
        return in.has(0) ? String.join(in.text(1, ""), in.list(0)) : null;
    }

    private static BigDecimal sum(Arguments in) {
        return in.list(0).stream()
                .filter(text -> !text.isBlank())
                .map(Arguments::number)
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }
}
