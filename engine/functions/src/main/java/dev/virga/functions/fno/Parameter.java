package dev.virga.functions.fno;

import java.util.List;
import java.util.stream.Stream;

/** A parameter of a function. Mappings name it by its own IRI or by its predicate's, so it has several names. */
public record Parameter(Kind kind, List<String> names) {
    public static final Parameter VALUE = grel("valueParameter", "valueParam");
    static final Parameter VALUE_2 = grel("valueParameter2", "valueParam2");
    static final Parameter ANY = grel("p_any_e", "param_any_e", "valueParameter", "valueParam");
    static final Parameter SEPARATOR = grel("p_string_sep", "param_string_sep");
    static final Parameter FROM = grel("param_int_i_from", "p_int_i_from");
    static final Parameter TO = grel("param_int_i_opt_to", "p_int_i_opt_to").as(Kind.OPTIONAL);
    static final Parameter NUMBER = grel("p_dec_n", "param_dec_n");
    static final Parameter ARRAY = grel("p_array_a", "param_a").as(Kind.LIST);
    static final Parameter STR = idlab("str");
    static final Parameter OTHER_STR = idlab("otherStr");
    static final Parameter DELIMITER = idlab("delimiter");

    /** Stands for {@code rdf:_1}, {@code rdf:_2} and so on. */
    public static final String MEMBER = "rdf:_nnn";

    public enum Kind {
        /** Takes one value at a time. With none, the function gives none. */
        NEEDED,
        /** The same, but the function is told when there is none. */
        NULLABLE,
        /** As {@link #NULLABLE}, and a mapping may leave it out. */
        OPTIONAL,
        /** Takes all values of all its inputs at once. */
        LIST,
        /** As {@link #LIST}, with false for an input that has no value. */
        TRUTHS;

        public boolean takesMany() {
            return this == LIST || this == TRUTHS;
        }
    }

    static Parameter grel(String... names) {
        return new Parameter(
                Kind.NEEDED, Stream.of(names).map(name -> "grel:" + name).toList());
    }

    static Parameter idlab(String name) {
        return new Parameter(Kind.NEEDED, List.of("idlab-fn:" + name, "idlab-fn:_" + name.replaceFirst("^p_", "")));
    }

    Parameter as(Kind other) {
        return new Parameter(other, names);
    }
}
