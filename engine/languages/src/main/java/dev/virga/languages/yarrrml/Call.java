package dev.virga.languages.yarrrml;

import dev.virga.languages.project.Yaml;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A function with its parameters, from the long form or from one line: {@code ex:f(ex:a = $(x), b = ex:g(c = "y"))}.
 *
 * @param parameters terms, each with the key "parameter" unless it is given by its position
 */
record Call(Yaml function, List<Keys> parameters) {
    private static final Pattern ONE_LINE = Pattern.compile("(?s)\\s*([^\\s$()\"']+)\\s*\\((.*)\\)\\s*");
    private static final Pattern NAMED = Pattern.compile("(?s)([^\\s$()\"'=]+)\\s*=\\s*(.*)");
    private static final Pattern QUOTED = Pattern.compile("(?s)([\"'])(.*)\\1(~\\w+)?");

    static Call of(Keys term) {
        Yaml function = term.get("function");
        Matcher line = ONE_LINE.matcher(function.text());
        if (!line.matches()) {
            if (function.text().contains("(")) {
                throw unbalanced(function);
            }
            return new Call(
                    function,
                    term.items("parameters").stream().map(Shortcuts::parameter).toList());
        }
        term.forbid("a function on one line", "parameters");
        String name = line.group(1);
        return new Call(
                function.withText(name),
                split(function, line.group(2)).stream()
                        .map(argument -> parameter(function, name, argument))
                        .toList());
    }

    static Call ofCondition(Yaml condition) {
        return of(Shortcuts.condition(condition));
    }

    boolean is(String name) {
        return function.text().equals(name);
    }

    private static List<String> split(Yaml function, String list) {
        List<String> arguments = new ArrayList<>();
        int start = 0;
        int at = 0;
        while (at < list.length()) {
            char c = list.charAt(at);
            if (c == ',') {
                arguments.add(list.substring(start, at).strip());
                start = at + 1;
            }
            at = c == '(' ? Phrase.closing(function, list, at) + 1 : Phrase.afterToken(list, at);
            if (at == 0 || c == ')') {
                throw unbalanced(function);
            }
        }
        if (!list.isBlank()) {
            arguments.add(list.substring(start).strip());
        }
        return arguments;
    }

    /** A parameter without a prefix has that of its function. */
    private static Keys parameter(Yaml function, String functionName, String argument) {
        Matcher named = NAMED.matcher(argument);
        if (!named.matches()) {
            return value(function, argument);
        }
        int namespaceEnd = functionName.replaceAll("[#/]", ":").lastIndexOf(':') + 1;
        String name = named.group(1);
        return value(function, named.group(2))
                .with("parameter", name.contains(":") ? name : functionName.substring(0, namespaceEnd) + name);
    }

    private static Keys value(Yaml function, String text) {
        Matcher quoted = QUOTED.matcher(text);
        if (quoted.matches()) {
            String content = quoted.group(2).replace("\\" + quoted.group(1), quoted.group(1));
            return Shortcuts.term(function.withText(content + text.substring(quoted.end(2) + 1)));
        }
        return ONE_LINE.matcher(text).matches()
                ? new Keys(function).with("function", text)
                : Shortcuts.term(function.withText(text));
    }

    private static RuntimeException unbalanced(Yaml function) {
        return function.error(
                "the parentheses of this function do not match; write it as ex:f(ex:a = $(x), ex:b = \"y\")");
    }
}
