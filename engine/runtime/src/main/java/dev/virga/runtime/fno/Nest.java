package dev.virga.runtime.fno;

import dev.virga.functions.fno.Computation;
import dev.virga.functions.fno.Parameter;
import dev.virga.model.Formula;
import dev.virga.model.TermMap;
import dev.virga.model.TermType;
import dev.virga.planner.plan.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;

/** Gathers nested built-in functions into one computation. Its leaves are the columns, and the calls of the project's functions. */
final class Nest {
    private final UnaryOperator<Formula> meaning;
    private final Function<Formula.Execution, Invocation> resolve;
    private final Function<String, Optional<String>> allOf;
    private final List<Formula> leaves = new ArrayList<>();

    /** {@code meaning} sees through defined variables, and {@code allOf} is {@link Draft#allOf}. */
    Nest(
            UnaryOperator<Formula> meaning,
            Function<Formula.Execution, Invocation> resolve,
            Function<String, Optional<String>> allOf) {
        this.meaning = meaning;
        this.resolve = resolve;
        this.allOf = allOf;
    }

    /** What the arguments of the computations stand for. */
    List<Formula> leaves() {
        return List.copyOf(leaves);
    }

    Computation of(Formula formula) {
        Formula meant = meaning.apply(formula);
        return switch (meant) {
            case Formula.Constant(Node node) ->
                new Computation.Fixed(TermType.textOf(node), node.isLiteral() ? TermType.of(node) : TermType.STRING);
            case Formula.Template(List<TermMap.Part> parts) -> new Computation.Joined(Lists.map(parts, this::of));
            case Formula.UriSafe(Formula value) -> new Computation.Encoded(of(value), true);
            case Formula.When(Formula condition, Formula value) ->
                new Computation.Chosen(of(condition), of(value), new Computation.Nothing());
            case Formula.Execution execution
            when resolve.apply(execution) instanceof Invocation.OfBuiltin call -> of(call);
            default -> leaf(meant, false);
        };
    }

    private Computation of(TermMap.Part part) {
        return switch (part) {
            case TermMap.Text(String text) -> new Computation.Fixed(text, TermType.STRING);
            case TermMap.Slot(String name, boolean encoded) -> {
                Computation value = of(new Formula.Variable(name));
                yield encoded ? new Computation.Encoded(value, false) : value;
            }
        };
    }

    private Computation of(Invocation.OfBuiltin call) {
        List<List<Computation>> inputs = new ArrayList<>();
        for (Parameter parameter : call.function().parameters()) {
            inputs.add(Lists.map(
                    call.inputs().get(inputs.size()), parameter.kind() == Parameter.Kind.LIST ? this::all : this::of));
        }
        return call.function().on(List.copyOf(inputs));
    }

    private Computation all(Formula input) {
        Optional<String> array =
                meaning.apply(input) instanceof Formula.Variable(String name) ? allOf.apply(name) : Optional.empty();
        return array.map(name -> leaf(new Formula.Variable(name), true)).orElseGet(() -> of(input));
    }

    private Computation leaf(Formula formula, boolean isArray) {
        if (!leaves.contains(formula)) {
            leaves.add(formula);
        }
        return new Computation.Argument(leaves.indexOf(formula), isArray);
    }
}
