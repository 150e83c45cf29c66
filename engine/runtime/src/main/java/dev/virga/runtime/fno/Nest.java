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
        return of(formula, false);
    }

    /** Under a parameter for an array, references are taken {@code whole}: with all their values at once. */
    private Computation of(Formula formula, boolean whole) {
        Formula meant = meaning.apply(formula);
        return switch (meant) {
            case Formula.Constant(Node node) ->
                new Computation.Fixed(TermType.textOf(node), node.isLiteral() ? TermType.of(node) : TermType.STRING);
            case Formula.Template(List<TermMap.Part> parts) ->
                new Computation.Joined(Lists.map(parts, part -> of(part, whole)));
            case Formula.UriSafe(Formula value) -> new Computation.Encoded(of(value, whole), true);
            case Formula.When(Formula condition, Formula value) ->
                new Computation.Chosen(of(condition, whole), of(value, whole), new Computation.Nothing());
            case Formula.Execution execution
            when resolve.apply(execution) instanceof Invocation.OfBuiltin call -> of(call, whole);
            case Formula.Variable(String name)
            when whole ->
                allOf.apply(name)
                        .map(array -> leaf(new Formula.Variable(array), true))
                        .orElseGet(() -> leaf(meant, false));
            default -> leaf(meant, false);
        };
    }

    private Computation of(TermMap.Part part, boolean whole) {
        return switch (part) {
            case TermMap.Text(String text) -> new Computation.Fixed(text, TermType.STRING);
            case TermMap.Slot(String name, boolean encoded) -> {
                Computation value = of(new Formula.Variable(name), whole);
                yield encoded ? new Computation.Encoded(value, false) : value;
            }
        };
    }

    private Computation of(Invocation.OfBuiltin call, boolean whole) {
        List<List<Computation>> inputs = new ArrayList<>();
        for (Parameter parameter : call.function().parameters()) {
            inputs.add(Lists.map(
                    call.inputs().get(inputs.size()),
                    input -> of(input, whole || parameter.kind() == Parameter.Kind.LIST)));
        }
        return call.function().on(List.copyOf(inputs));
    }

    private Computation leaf(Formula formula, boolean isArray) {
        if (!leaves.contains(formula)) {
            leaves.add(formula);
        }
        return new Computation.Argument(leaves.indexOf(formula), isArray);
    }
}
