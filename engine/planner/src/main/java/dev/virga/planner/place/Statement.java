package dev.virga.planner.place;

import static dev.virga.planner.plan.Expressions.TRUE;
import static dev.virga.planner.plan.Expressions.notNull;
import static dev.virga.planner.plan.Expressions.when;

import dev.virga.error.Location;
import dev.virga.model.TermType;
import dev.virga.planner.optimise.Optimiser;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Select;
import dev.virga.planner.stage.Deferral;
import dev.virga.planner.stage.LateCall;
import dev.virga.planner.stage.Staging;
import dev.virga.planner.stage.Tabulation;
import dev.virga.planner.term.Shape;
import dev.virga.planner.term.Term;
import dev.virga.planner.unfold.Branch;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.jena.sparql.core.Var;

/**
 * What one SQL statement fetches, and how its rows become solutions. If it {@link #isStaged is staged}, other statements
 * run first.
 *
 * @param calls the functions called on its rows; their results are further columns
 * @param recipes for each variable, its possible terms, written over the columns
 * @param rules the rules that it was unfolded from
 * @param rewrites the names of the rewrites that shaped the plan
 */
public record Statement(
        Select select,
        boolean isStaged,
        List<LateCall> calls,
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
    public record Recipe(TermType type, int witness, Shape shape, List<Integer> slots, boolean suspect) {
        Recipe moved(Function<Integer, Integer> column) {
            return new Recipe(
                    type, witness == NONE ? NONE : column.apply(witness), shape, Lists.map(slots, column), suspect);
        }
    }

    static Statement of(Branch branch) {
        Map<Expression, Integer> positions = new LinkedHashMap<>();
        Map<Var, List<Recipe>> recipes =
                Lists.mapValues(branch.values(), value -> Lists.map(value.terms(), term -> recipe(term, positions)));
        Select unfolded = Select.of(branch.plan(), List.copyOf(positions.keySet()));
        Set<String> rewrites = new LinkedHashSet<>();
        Deferral deferral = new Deferral(
                Optimiser.optimise(unfolded.plan(), unfolded.columns(), rewrites::add), unfolded.columns());
        Select select = Tabulation.of(deferral.select());
        return new Statement(
                select,
                Staging.isNeeded(select),
                deferral.calls(),
                Lists.mapValues(recipes, choices -> Lists.map(choices, recipe -> recipe.moved(deferral::position))),
                unfolded.rules(),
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
