package dev.virga.runtime.fno;

import dev.virga.functions.fno.Builtin;
import dev.virga.functions.fno.Computation;
import dev.virga.functions.fno.LogicFunctions;
import dev.virga.model.Condition;
import dev.virga.model.Formula;
import dev.virga.model.Relation.View.Arm;
import dev.virga.model.TermMap;
import dev.virga.model.TermType;
import dev.virga.model.UriFunction;
import dev.virga.model.Variables;
import dev.virga.planner.plan.Lists;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;

/**
 * The body for one quad, with the definitions that the quad needs. Where the quad cannot do without a value, the value's condition
 * becomes one of the body, so that a template under it stays a template, and an equality is left to SQL.
 */
final class LoweredBody {
    private static final String TRUE = "true";

    private final Map<String, Formula> written = new HashMap<>();
    private final Function<Formula.Execution, Invocation> resolve;
    private final BiFunction<Computation, Integer, UriFunction> fuse;
    private final Draft draft;

    /** The conditions so far. A plan may call a function before it tests them, so one that can fail tests them itself. */
    private final List<Formula> guards = new ArrayList<>();

    LoweredBody(
            Arm arm,
            Function<Formula.Execution, Invocation> resolve,
            BiFunction<Computation, Integer, UriFunction> fuse) {
        this.resolve = resolve;
        this.fuse = fuse;
        draft = new Draft(arm.body());
        arm.definitions().forEach(definition -> written.put(definition.variable(), definition.formula()));
        arm.conditions().stream()
                .sorted(Comparator.comparing(
                        condition -> Variables.of(condition).anyMatch(written::containsKey)))
                .forEach(this::add);
    }

    Arm arm() {
        return draft.arm();
    }

    void require(String variable) {
        define(variable, true);
    }

    /** An IRI that is just the result of a project's function is planned as in every other language. */
    TermMap term(TermMap term) {
        if (term instanceof TermMap.Template(TermType type, List<TermMap.Part> parts)
                && type.equals(TermType.IRI)
                && parts.size() == 1
                && parts.getFirst() instanceof TermMap.Slot(String variable, boolean encoded)
                && !encoded
                && draft.meaning(new Formula.Variable(variable)) instanceof Formula.Call call
                && givesIris(call)) {
            return new TermMap.Call(call.function().name(), Lists.map(call.arguments(), this::parts));
        }
        return term;
    }

    private static boolean givesIris(Formula formula) {
        return formula instanceof Formula.Call call && !(call.function() instanceof UriFunction.Text);
    }

    private List<TermMap.Part> parts(Formula argument) {
        return List.of(new TermMap.Slot(draft.name(argument), false));
    }

    private void add(Condition condition) {
        if (condition
                        instanceof
                        Condition.Comparison(
                                Condition.Variable(String name),
                                Condition.Comparator comparator,
                                Condition.Text(String text))
                && comparator == Condition.Comparator.EQUAL
                && text.equals(TRUE)
                && written.containsKey(name)) {
            hold(new Formula.Variable(name));
        } else {
            Variables.of(condition).forEach(this::require);
            draft.add(condition);
        }
    }

    /** Keeps the rows in which a formula is true. */
    private void hold(Formula test) {
        Optional<Invocation.OfBuiltin> call = builtin(meaning(test));
        List<Formula> inputs =
                call.map(known -> Lists.flatMap(known.inputs(), each -> each)).orElse(List.of());
        Builtin function = call.map(Invocation.OfBuiltin::function).orElse(null);
        if (LogicFunctions.AND.equals(function) && inputs.stream().allMatch(this::isTest)) {
            inputs.forEach(this::hold);
            return;
        }
        if (LogicFunctions.EQUAL.equals(function) && inputs.stream().noneMatch(this::isEmptyText)) {
            draft.equate(lower(inputs.getFirst(), true), lower(inputs.getLast(), true));
        } else {
            draft.equate(lower(test, true), new Formula.Constant(NodeFactory.createLiteralString(TRUE)));
        }
        guards.add(test);
    }

    private boolean isTest(Formula formula) {
        return builtin(meaning(formula))
                .filter(call -> call.function().result() == Builtin.Result.BOOLEAN)
                .isPresent();
    }

    private boolean isEmptyText(Formula formula) {
        return meaning(formula) instanceof Formula.Constant(Node node)
                && TermType.textOf(node).isEmpty();
    }

    private Optional<Invocation.OfBuiltin> builtin(Formula formula) {
        return formula instanceof Formula.Execution execution
                        && resolve.apply(execution) instanceof Invocation.OfBuiltin call
                ? Optional.of(call)
                : Optional.empty();
    }

    /** What a formula stands for as written, past variables. */
    private Formula meaning(Formula formula) {
        Formula defined = formula instanceof Formula.Variable(String name) ? written.get(name) : null;
        return defined == null ? formula : meaning(defined);
    }

    private void define(String variable, boolean required) {
        Formula formula = written.get(variable);
        if (formula != null && !draft.defines(variable)) {
            draft.define(variable, lower(formula, required));
        }
    }

    /** {@code required} says that the quad goes if the value is NULL. */
    private Formula lower(Formula formula, boolean required) {
        return switch (formula) {
            case Formula.When(Formula condition, Formula value)
            when required -> {
                hold(condition);
                yield lower(value, true);
            }
            case Formula.When when -> computed(when, false);
            case Formula.One(String variable) -> lower(new Formula.Variable(variable), required);
            case Formula.UriSafe(Formula value) -> new Formula.UriSafe(lower(value, required));
            case Formula.Based(Formula value, String base) -> {
                Formula iri = lower(value, required);
                yield givesIris(draft.meaning(iri)) ? iri : new Formula.Based(iri, base);
            }
            case Formula.Position(String variable) -> {
                define(variable, required);
                yield draft.positions(variable).isEmpty() ? formula : position(draft.positions(variable));
            }
            case Formula.Execution execution ->
                switch (resolve.apply(execution)) {
                    case Invocation.OfProject(UriFunction function, List<Formula> arguments) ->
                        new Formula.Call(
                                function, Lists.map(arguments, each -> lower(each, required)), TermType.STRING);
                    case Invocation.OfBuiltin call
                    when call.function().equals(LogicFunctions.TRUE_CONDITION) ->
                        lower(new Formula.When(call.input(0), call.input(1)), required);
                    case Invocation.OfBuiltin call -> computed(execution, required);
                };
            default -> {
                Variables.of(formula).forEach(variable -> define(variable, required));
                yield formula;
            }
        };
    }

    /** With several lists, a text that tells the members apart. */
    private static Formula position(List<String> positions) {
        return switch (positions.size()) {
            case 1 -> new Formula.Variable(positions.getFirst());
            default ->
                new Formula.Template(Lists.flatMap(
                        positions, each -> List.of(new TermMap.Slot(each, false), new TermMap.Text(" "))));
        };
    }

    private Formula computed(Formula formula, boolean required) {
        Nest nest = new Nest(this::meaning, resolve, draft::allOf);
        Computation computation = nest.of(formula);
        if (required && computation.isPartial()) {
            for (Formula guard : guards.reversed()) {
                computation = new Computation.Chosen(nest.of(guard), computation, new Computation.Nothing());
            }
        }
        List<Formula> arguments = new ArrayList<>();
        for (Formula leaf : nest.leaves()) {
            boolean needed = computation.needs(arguments.size());
            Formula argument = lower(leaf, required && needed);
            arguments.add(needed ? argument : new Formula.Marked(argument));
        }
        UriFunction function = fuse.apply(computation, arguments.size());
        if (!computation.isList()) {
            return new Formula.Call(function, List.copyOf(arguments), computation.type());
        }
        return new Formula.Typed(
                new Formula.Variable(draft.unnest(new Formula.Call(function, List.copyOf(arguments), TermType.STRING))),
                computation.type());
    }
}
