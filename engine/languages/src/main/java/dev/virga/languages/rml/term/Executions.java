package dev.virga.languages.rml.term;

import dev.virga.languages.rml.graph.Resource;
import dev.virga.languages.rml.graph.Value;
import dev.virga.languages.syntax.Messages;
import dev.virga.model.Formula;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;

/** Reads calls of FnO functions: RML-FNML's executions, and the older function values. */
record Executions(Expressions expressions) {
    private static final List<String> IDLAB =
            List.of("https://w3id.org/imec/idlab/function#", "http://example.com/idlab/function/");
    private static final List<String> EXECUTES = List.of(
            "https://w3id.org/function/ontology#executes",
            "http://w3id.org/function/ontology#executes",
            "http://semweb.datasciencelab.be/ns/function#executes");

    /** A call as it is written. The value of an argument is a constant or a map. */
    private record Call(String function, List<Argument> arguments) {
        /** The argument that IDLab's trueCondition passes on, if this is a call of it. */
        Optional<Argument> guarded() {
            return isIdlab(function, "trueCondition")
                            && arguments.size() == 2
                            && argument("strBoolean").isPresent()
                    ? argument("str")
                    : Optional.empty();
        }

        Optional<Argument> argument(String name) {
            return arguments.stream()
                    .filter(argument -> isIdlab(argument.parameter(), name))
                    .findFirst();
        }
    }

    private record Argument(String parameter, Value value) {
        boolean isMap() {
            return value.is("inputValueMap") || value.is("objectMap");
        }
    }

    static boolean isIdlab(String iri, String name) {
        return IDLAB.stream().anyMatch(namespace -> iri.equals(namespace + name));
    }

    static boolean isCalledBy(Resource map) {
        return map.has("functionExecution", "functionValue");
    }

    /** The map, and then each map that it only passes on under a condition: they describe one term together. */
    static List<Resource> layers(Resource map) {
        List<Resource> layers = new ArrayList<>();
        Set<Node> seen = new HashSet<>();
        Optional<Resource> next = Optional.of(map);
        while (next.isPresent() && seen.add(next.get().node())) {
            layers.add(next.get());
            next = next.get()
                    .atMostOne("functionExecution", "functionValue")
                    .flatMap(value -> call(value).guarded())
                    .filter(Argument::isMap)
                    .map(argument -> argument.value().resource());
        }
        return layers;
    }

    /** Reads the call that {@code value} gives to {@code map}. */
    Formula read(Resource map, Value value, Escaping escaping) {
        Call call = call(value);
        String output =
                map.atMostOne("return", "returnMap").map(Executions::name).orElse(null);
        Optional<Argument> guarded = call.guarded();
        if (guarded.isPresent()) {
            return new Formula.When(
                    input(call.argument("strBoolean").orElseThrow(), Escaping.NONE), input(guarded.get(), escaping));
        }
        List<Formula.Input> inputs = call.arguments().stream()
                .map(argument -> new Formula.Input(argument.parameter(), input(argument, Escaping.NONE)))
                .toList();
        return new Formula.Execution(call.function(), inputs, output);
    }

    private Formula input(Argument argument, Escaping byDefault) {
        if (!argument.isMap()) {
            return new Formula.Constant(Expressions.constant(argument.value()));
        }
        Resource map = argument.value().resource();
        // A function converts an input to its parameter's type, whichever the mapping gives it.
        map.all("datatype", "language");
        return expressions.input(map, byDefault);
    }

    private static Call call(Value value) {
        return value.is("functionValue") ? functionValue(value.resource()) : execution(value.resource());
    }

    private static Call execution(Resource execution) {
        List<Argument> arguments = execution.all("input").stream()
                .map(Value::resource)
                .map(input -> new Argument(
                        name(input.exactlyOne("parameter", "parameterMap")),
                        input.exactlyOne("inputValue", "inputValueMap")))
                .toList();
        return new Call(name(execution.exactlyOne("function", "functionMap")), arguments);
    }

    private static Call functionValue(Resource call) {
        // Its inputs come from the row of the triples map that calls it, and its own subject is never used.
        call.all("logicalSource", "logicalTable", "subjectMap", "subject").forEach(call.graph()::passOver);
        List<String> functions = new ArrayList<>();
        List<Argument> arguments = new ArrayList<>();
        for (Value value : call.all("predicateObjectMap")) {
            for (Value predicate : value.resource().atLeastOne("predicateMap", "predicate")) {
                String parameter = name(predicate);
                for (Value object : value.resource().atLeastOne("objectMap", "object")) {
                    if (EXECUTES.contains(parameter)) {
                        functions.add(name(object));
                    } else {
                        arguments.add(new Argument(parameter, object));
                    }
                }
            }
        }
        if (functions.size() != 1) {
            throw call.error(
                    "fnml:functionValue needs one fno:executes to name its function, but has " + functions.size());
        }
        return new Call(functions.getFirst(), arguments);
    }

    /** The IRI of a function, a parameter or an output. It may be written as a string, or in a map of a constant. */
    private static String name(Value value) {
        if (!value.property().localName().endsWith("Map")) {
            return value.node().isLiteral() ? value.checked(value.string()) : value.iri();
        }
        Resource map = value.resource();
        map.atMostOne("termType");
        return name(map.atMostOne("constant", "template")
                .filter(text -> text.is("constant") || !text.string().contains("{"))
                .orElseThrow(
                        () -> value.error(Messages.unsupported("a function, parameter or output that the data names")
                                + "; give " + value.property() + " a constant")));
    }
}
