package dev.virga.languages.project;

import dev.virga.languages.syntax.Messages;
import dev.virga.model.FunctionDefinition;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the declaration of a function of the kind {@code expression}. Its SPARQL is parsed when it is loaded. */
final class ExpressionFunctions {
    private static final Pattern VARIABLE = Pattern.compile("[?$]?([\\p{L}\\p{M}\\p{N}_]+)");

    private ExpressionFunctions() {}

    static FunctionKinds.Definer read(Yaml function, Needs needs) {
        List<String> parameters = parameters(function.get("args"));
        Setting forward = needs.value(function.get("forward"));
        List<Setting> inverse =
                function.find("inverse").map(given -> inverse(given, parameters)).orElse(List.of()).stream()
                        .map(needs::value)
                        .toList();
        return (location, traits, variables) -> new FunctionDefinition.Expression(
                location,
                traits,
                parameters,
                forward.expand(variables),
                inverse.stream().map(value -> value.expand(variables)).toList());
    }

    private static List<String> parameters(Yaml args) {
        Set<String> names = new LinkedHashSet<>();
        for (Yaml item : args.items()) {
            String name = name(item.text(), item);
            if (!names.add(name)) {
                throw item.error("'args' lists '" + name + "' twice; give each argument a name of its own");
            }
        }
        if (names.isEmpty()) {
            throw args.error("'args' needs a name for each argument, as in [id]");
        }
        return List.copyOf(names);
    }

    private static String name(String text, Yaml place) {
        Matcher variable = VARIABLE.matcher(text);
        if (!variable.matches()) {
            throw place.error("'" + text
                    + "' cannot name a SPARQL variable; use letters, digits and underscores, as in [country, id]");
        }
        return variable.group(1);
    }

    /** One expression for each parameter, in their order, or none. */
    private static List<Yaml> inverse(Yaml inverse, List<String> parameters) {
        List<Yaml> values = inverse.isMap() ? byName(inverse, parameters) : inverse.items();
        if (!values.isEmpty() && values.size() != parameters.size()) {
            throw inverse.error("'inverse' needs one expression over ?iri for each of the arguments: "
                    + String.join(", ", parameters));
        }
        return values;
    }

    private static List<Yaml> byName(Yaml inverse, List<String> parameters) {
        Map<Integer, Yaml> byPosition = new TreeMap<>();
        inverse.entries().forEach((key, value) -> {
            int position = parameters.indexOf(name(key, value));
            if (position < 0) {
                throw value.error(Messages.unknown("argument", key, parameters));
            }
            if (byPosition.put(position, value) != null) {
                throw value.error("'inverse' gives '" + parameters.get(position) + "' twice; keep one");
            }
        });
        return List.copyOf(byPosition.values());
    }
}
