package dev.virga.functions.fno;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The functions that a mapping can name. */
public final class Library {
    /** Every function has one output, and mappings use the names of these loosely. */
    public static final List<String> OUTPUTS = Stream.concat(
                    Parameter.grel(
                            "stringOut",
                            "stringOutput",
                            "output_bool",
                            "o_bool",
                            "output_number",
                            "o_number",
                            "output_decimal",
                            "o_decimal",
                            "output_array",
                            "o_array",
                            "output_any",
                            "o_any",
                            "output_date",
                            "o_date",
                            "output_datetime",
                            "o_datetime")
                            .names()
                            .stream(),
                    Stream.of("stringOut", "boolOut", "o_boolOut", "listOut")
                            .flatMap(name -> Parameter.idlab(name).names().stream()))
            .toList();

    private static final Map<String, String> PREFIXES = Map.of(
            "http://users.ugent.be/~bjdmeest/function/grel.ttl#", "grel:",
            "https://users.ugent.be/~bjdmeest/function/grel.ttl#", "grel:",
            "https://w3id.org/imec/idlab/function#", "idlab-fn:",
            "http://example.com/idlab/function/", "idlab-fn:",
            "http://www.w3.org/1999/02/22-rdf-syntax-ns#", "rdf:");

    /** Other names that mappings use. */
    private static final Map<String, String> ALIASES = Map.of(
            "grel:trim", "grel:string_trim",
            "grel:string_strip", "grel:string_trim",
            "grel:toTitlecase", "grel:string_toTitlecase",
            "grel:string_slice", "grel:string_substring",
            "grel:string_get", "grel:string_substring",
            "grel:string_escape", "grel:escape",
            "grel:unescape", "grel:string_unescape",
            "grel:date_toString", "grel:string_toString",
            "grel:coalesce", "grel:other_coalesce");

    private static final Pattern UNSTABLE = Pattern.compile(
            "grel:(date_now|math_random\\w*)|idlab-fn:(random|generateUniqueIRI|(im|ex)plicit(Create|Update|Delete))");
    private static final Pattern READING =
            Pattern.compile("idlab-fn:(readFile|dbpediaSpotlight|(multipleL|l)ookup\\w*)");

    private final Map<String, Builtin> functions = new TreeMap<>();

    /** Virga's own functions, and some more. */
    public Library(List<Builtin> more) {
        Stream.of(
                        TextFunctions.ALL,
                        ListFunctions.ALL,
                        LogicFunctions.ALL,
                        NumberFunctions.ALL,
                        DateFunctions.ALL,
                        more)
                .flatMap(List::stream)
                .forEach(function -> functions.put(function.name(), function));
    }

    /** An IRI with the usual prefix, whichever version of the namespace it has. */
    public static String shorten(String iri) {
        return PREFIXES.entrySet().stream()
                .filter(prefix -> iri.startsWith(prefix.getKey()))
                .map(prefix -> prefix.getValue() + iri.substring(prefix.getKey().length()))
                .findFirst()
                .orElse(iri);
    }

    public Optional<Builtin> find(String name) {
        return Optional.ofNullable(functions.get(ALIASES.getOrDefault(name, name)));
    }

    public Set<String> names() {
        return functions.keySet();
    }

    /** Why Virga leaves out a well-known function, and what to do instead. */
    public static Optional<String> objection(String name) {
        if (UNSTABLE.matcher(name).matches()) {
            return Optional.of("its result changes from call to call, so no two queries would see one graph;"
                    + " use a template over a key, a hash such as grel:string_md5, or a blank node");
        }
        return READING.matcher(name).matches()
                ? Optional.of("it reads outside the project's sources; declare a table or a linker under functions in"
                        + " virga.yaml, and call it as urn:virga:fn:NAME")
                : Optional.empty();
    }
}
