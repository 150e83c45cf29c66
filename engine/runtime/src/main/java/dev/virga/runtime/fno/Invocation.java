package dev.virga.runtime.fno;

import dev.virga.error.Location;
import dev.virga.functions.fno.Builtin;
import dev.virga.functions.fno.Library;
import dev.virga.functions.fno.Parameter;
import dev.virga.languages.syntax.Messages;
import dev.virga.model.Formula;
import dev.virga.model.UriFunction;
import dev.virga.planner.plan.Lists;
import dev.virga.runtime.function.ProjectFunctions;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** An execution whose function is known, with its inputs in the order of the parameters. */
sealed interface Invocation {
    String OWN = "urn:virga:fn:";
    String ARGUMENT = OWN + "arg";

    record OfBuiltin(Builtin function, List<List<Formula>> inputs) implements Invocation {
        Formula input(int parameter) {
            return inputs.get(parameter).getFirst();
        }
    }

    record OfProject(UriFunction function, List<Formula> arguments) implements Invocation {}

    /** Fails for a function, parameter or output that is unknown, and for a parameter that is missing. */
    static Invocation of(Formula.Execution execution, Library library, ProjectFunctions own, Location rule) {
        String output = execution.output();
        if (output != null && !output.startsWith(OWN) && !Library.OUTPUTS.contains(Library.shorten(output))) {
            throw Messages.invalidMapping(rule, Messages.unknown("output", Library.shorten(output), Library.OUTPUTS));
        }
        if (execution.function().startsWith(OWN)) {
            return ofProject(execution, own, rule);
        }
        String name = Library.shorten(execution.function());
        Builtin function = library.find(name)
                .orElseThrow(() -> Messages.invalidMapping(
                        rule,
                        Library.objection(name)
                                .map(reason -> "the function " + name + " is not supported, since " + reason)
                                .orElseGet(() -> Messages.unknown(
                                        "function",
                                        name,
                                        Lists.concat(
                                                library.names(),
                                                Lists.map(own.all().keySet(), OWN::concat))))));
        List<String> known = Lists.flatMap(function.parameters(), Parameter::names);
        execution.inputs().forEach(input -> check(parameter(input), known, name, rule));
        return new OfBuiltin(
                function, Lists.map(function.parameters(), parameter -> inputs(execution, parameter, name, rule)));
    }

    private static Invocation ofProject(Formula.Execution execution, ProjectFunctions own, Location rule) {
        String name = execution.function().substring(OWN.length());
        if (!own.all().containsKey(name)) {
            throw Messages.invalidMapping(
                    rule, Messages.unknown("function", name, own.all().keySet()));
        }
        List<String> names = IntStream.rangeClosed(1, execution.inputs().size())
                .mapToObj(number -> ARGUMENT + number)
                .toList();
        execution.inputs().forEach(input -> check(input.parameter(), names, name, rule));
        return new OfProject(
                own.forFormulas(name, names.size(), rule),
                Lists.flatMap(
                        names,
                        each -> inputs(execution, new Parameter(Parameter.Kind.NEEDED, List.of(each)), name, rule)));
    }

    private static void check(String parameter, List<String> known, String function, Location rule) {
        if (!known.contains(parameter)) {
            throw Messages.invalidMapping(
                    rule, "in a call of " + function + ": " + Messages.unknown("parameter", parameter, known));
        }
    }

    private static List<Formula> inputs(
            Formula.Execution execution, Parameter parameter, String function, Location rule) {
        List<Formula> inputs = execution.inputs().stream()
                .filter(input -> parameter.names().contains(parameter(input)))
                .sorted(Comparator.comparingInt(Invocation::memberNumber))
                .map(Formula.Input::value)
                .toList();
        String name = parameter.names().getFirst();
        if (inputs.isEmpty() && parameter.kind() != Parameter.Kind.OPTIONAL) {
            throw Messages.invalidMapping(rule, "the function " + function + " needs the parameter " + name);
        }
        if (inputs.size() > 1 && !parameter.kind().takesMany()) {
            throw Messages.invalidMapping(
                    rule, "the function " + function + " takes one input for " + name + ", not " + inputs.size());
        }
        return inputs;
    }

    private static String parameter(Formula.Input input) {
        return memberNumber(input) > 0 ? Parameter.MEMBER : Library.shorten(input.parameter());
    }

    /** The n of {@code rdf:_n}; zero for any other parameter. */
    private static int memberNumber(Formula.Input input) {
        String name = Library.shorten(input.parameter());
        return name.matches("rdf:_\\d{1,9}") ? Integer.parseInt(name.substring("rdf:_".length())) : 0;
    }
}
