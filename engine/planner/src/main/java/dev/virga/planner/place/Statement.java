package dev.virga.planner.place;

import static dev.virga.planner.plan.Expressions.TRUE;
import static dev.virga.planner.plan.Expressions.notNull;
import static dev.virga.planner.plan.Expressions.when;

import dev.virga.error.Location;
import dev.virga.model.TermType;
import dev.virga.planner.optimise.Optimiser;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.term.Shape;
import dev.virga.planner.term.Term;
import dev.virga.planner.unfold.Branch;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Var;

/**
 * What one SQL statement fetches, and how its rows become solutions.
 *
 * @param source empty if any database will do
 * @param recipes for each variable, its possible terms, written over {@code columns}
 * @param rules the rules that it was unfolded from
 * @param rewrites the names of the rewrites that shaped the plan
 */
public record Statement(
        Optional<String> source,
        Plan plan,
        List<Variable> columns,
        Map<Var, List<Recipe>> recipes,
        List<Location> rules,
        List<String> rewrites) {
    /** Stands for no column. */
    public static final int NONE = -1;

    /**
     * A term that is there if column {@code witness} is not NULL, or is {@link #NONE}.
     *
     * @param slots the column for each slot of the shape
     * @param suspect whether its text may be an invalid IRI or an ill-typed literal
     */
    public record Recipe(TermType type, int witness, Shape shape, List<Integer> slots, boolean suspect) {}

    static Statement of(Branch branch) {
        Map<Expression, Integer> positions = new LinkedHashMap<>();
        Map<Var, List<Recipe>> recipes =
                Lists.mapValues(branch.values(), value -> Lists.map(value.terms(), term -> recipe(term, positions)));
        List<Expression> values = List.copyOf(positions.keySet());
        List<Variable> columns = IntStream.range(0, values.size())
                .mapToObj(i -> new Variable(0, "v" + i, values.get(i).type()))
                .toList();
        Plan unfolded = new Extend(branch.plan(), Lists.zip(columns, values));
        Set<String> rewrites = new LinkedHashSet<>();
        Plan plan = Optimiser.optimise(unfolded, columns, rewrites::add);
        List<Location> rules = Trees.scans(branch.plan(), values).stream()
                .flatMap(scan -> Stream.ofNullable(scan.rule()))
                .distinct()
                .toList();
        return new Statement(
                Trees.sources(branch.plan(), values).stream().findFirst(),
                plan,
                columns,
                recipes,
                rules,
                List.copyOf(rewrites));
    }

    private static Recipe recipe(Term term, Map<Expression, Integer> positions) {
        Function<Expression, Integer> position = value -> positions.computeIfAbsent(value, unseen -> positions.size());
        List<Expression> slots = Lists.map(Shape.slots(term.lexical()), Expressions::exact);
        Expression witness = slots.stream()
                .filter(slot -> notNull(slot).equals(term.guard()))
                .findFirst()
                .orElse(when(term.guard(), TRUE));
        return new Recipe(
                term.type(),
                term.guard().equals(TRUE) ? NONE : position.apply(witness),
                Shape.of(term.lexical()),
                Lists.map(slots, position),
                term.isSuspect());
    }
}
