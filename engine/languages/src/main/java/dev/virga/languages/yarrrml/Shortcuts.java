package dev.virga.languages.yarrrml;

import dev.virga.languages.project.Yaml;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads each construct from its long form, or expands its shortcut into the keys of the long form. */
final class Shortcuts {
    private static final Pattern SUFFIX = Pattern.compile("(?s)(.*)(?<!\\\\)~(iri|literal|blank|blanknode|lang)");
    private static final Pattern FORMULATION = Pattern.compile("(?s)(.+)~(\\w+)");
    private static final List<String> OF_TERMS = List.of(
            "value", "type", "datatype", "language", "function", "parameters", "conditions", "mappings", "targets");

    private Shortcuts() {}

    /** {@code [access~formulation, iterator]} */
    static Keys source(Yaml source) {
        if (source.isMap()) {
            return Keys.of(
                    source,
                    "access",
                    "referenceFormulation",
                    "iterator",
                    "delimiter",
                    "encoding",
                    "compression",
                    "type",
                    "credentials",
                    "table",
                    "query",
                    "queryFormulation");
        }
        List<Yaml> items = items(source, 1, 2, "[file~formulation, iterator]");
        Matcher suffixed = FORMULATION.matcher(items.getFirst().text());
        Keys keys = suffixed.matches()
                ? new Keys(source).with("access", suffixed.group(1)).with("referenceFormulation", suffixed.group(2))
                : new Keys(source).with("access", items.getFirst());
        return items.size() == 2 ? keys.with("iterator", items.getLast()) : keys;
    }

    static boolean hasFormulation(Yaml source) {
        return isText(source) && FORMULATION.matcher(source.text()).matches();
    }

    /** {@code [predicates, objects, datatype or language~lang]} */
    static Keys predicateObject(Yaml pair) {
        if (pair.isMap()) {
            return Keys.of(
                    pair, "predicates", "objects", "inversepredicates", "graphs", "conditions", "datatype", "language");
        }
        List<Yaml> items = items(pair, 2, 3, "[predicate, object] or [predicate, object, datatype]");
        Keys keys = new Keys(pair).with("predicates", items.get(0)).with("objects", items.get(1));
        return items.size() == 3 ? annotated(keys, items.getLast()) : keys;
    }

    /** {@code value~type}, or {@code [value, datatype or language~lang]} */
    static Keys term(Yaml term, String... moreKeys) {
        if (term.isMap()) {
            return typed(Keys.of(
                    term, Stream.concat(OF_TERMS.stream(), Stream.of(moreKeys)).toArray(String[]::new)));
        }
        if (!term.isList()) {
            return typed(new Keys(term).with("value", term));
        }
        List<Yaml> items = items(term, 1, 2, "[value, datatype] or [value, language~lang]");
        Keys keys = term(items.getFirst(), moreKeys);
        return items.size() == 2 ? annotated(keys, items.getLast()) : keys;
    }

    /** {@code [parameter, value, s or o]} */
    static Keys parameter(Yaml parameter) {
        if (parameter.isMap()) {
            return term(parameter, "parameter", "from");
        }
        List<Yaml> items = items(parameter, 2, 3, "[parameter, value] or [parameter, value, s or o]");
        Keys keys = term(items.get(1)).with("parameter", items.get(0));
        return items.size() == 3 ? keys.with("from", items.getLast()) : keys;
    }

    /** A condition may be just a function in the one-line form. */
    static Keys condition(Yaml condition) {
        return condition.isMap()
                ? Keys.of(condition, "function", "parameters")
                : new Keys(condition).with("function", condition);
    }

    static boolean isText(Yaml value) {
        return !value.isMap() && !value.isList();
    }

    /** Moves a value's suffix to the type, and lifts a value that is itself a term. */
    private static Keys typed(Keys term) {
        if (!term.has("value")) {
            return term;
        }
        Yaml value = term.get("value");
        if (value.isMap()) {
            return term(value, "from")
                    .inheriting(
                            term,
                            "type",
                            "datatype",
                            "language",
                            "conditions",
                            "targets",
                            "parameter",
                            "from",
                            "inversepredicates");
        }
        Matcher suffixed = SUFFIX.matcher(value.text());
        if (!suffixed.matches()) {
            return term;
        }
        if (suffixed.group(2).equals("lang")) {
            throw value.error("a language follows its value in a list of their own, as in [[$(name), en~lang]]");
        }
        return term.with("value", value.withText(suffixed.group(1))).with("type", suffixed.group(2));
    }

    private static Keys annotated(Keys keys, Yaml annotation) {
        Matcher suffixed = SUFFIX.matcher(annotation.text());
        return suffixed.matches() && suffixed.group(2).equals("lang")
                ? keys.with("language", annotation.withText(suffixed.group(1)))
                : keys.with("datatype", annotation);
    }

    static List<Yaml> items(Yaml list, int fewest, int most, String form) {
        List<Yaml> items = list.items();
        if (items.size() < fewest || items.size() > most) {
            throw list.error("expected " + form + "; put a value that holds a comma in quotes");
        }
        return items;
    }
}
