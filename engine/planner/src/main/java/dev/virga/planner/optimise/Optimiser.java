package dev.virga.planner.optimise;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Exists;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Trees;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Applies the rewrites from the leaves up, until none fires. */
public final class Optimiser {
    private static final List<Rewrite> NORMALISE = List.of(
            new FlattenJoins(),
            new LiftDefinitions(),
            new LiftOptional(),
            new PropagateEqualities(),
            new DropProvenConditions(),
            new MergeScans(),
            new DropImpliedExists(),
            new InvertTable(),
            new ScanToExists(),
            new LiftExists());

    // A star is recognised by the DISTINCTs of its patterns, once all of them are in one join and before any is
    // dropped.
    private static final List<List<Rewrite>> PHASES = List.of(
            NORMALISE,
            Lists.concat(NORMALISE, List.of(new GroupStar(), new GroupOptional())),
            Lists.concat(List.of(new DropDistinct()), Lists.plus(NORMALISE, new OptionalToColumn())));

    private final List<Rewrite> rewrites;
    private final Consumer<String> trace;
    private final Set<Plan> finished = Collections.newSetFromMap(new IdentityHashMap<>());

    private Optimiser(List<Rewrite> rewrites, Consumer<String> trace) {
        this.rewrites = rewrites;
        this.trace = trace;
    }

    /** Of the plan's variables, only {@code outputs} are sure to stay. {@code trace} hears of each rewrite that fires. */
    public static Plan optimise(Plan plan, Collection<Variable> outputs, Consumer<String> trace) {
        Plan current = plan;
        for (List<Rewrite> phase : PHASES) {
            current = new Optimiser(phase, trace).rewrite(DropUnusedColumns.from(current, outputs));
        }
        return DropUnusedColumns.from(current, outputs);
    }

    /** Restores flat joins after a table has been joined in. */
    public static Plan tidy(Plan plan) {
        return new Optimiser(List.of(new FlattenJoins(), new OptionalToJoin()), name -> {}).rewrite(plan);
    }

    private Plan rewrite(Plan plan) {
        if (finished.contains(plan)) {
            return plan;
        }
        Plan node = Trees.map(plan, this::rewrite, this::rewriteSubqueries);
        for (Rewrite rewrite : rewrites) {
            Optional<Plan> changed = rewrite.apply(node);
            if (changed.isPresent()) {
                trace.accept(rewrite.getClass().getSimpleName());
                return rewrite(changed.get());
            }
        }
        finished.add(node);
        return node;
    }

    private Expression rewriteSubqueries(Expression expression) {
        return Trees.transform(expression, part -> {
            if (!(part instanceof Exists(Plan plan))) {
                return part;
            }
            Plan better = rewrite(plan);
            return new Exists(better instanceof Extend unseen ? unseen.input() : better);
        });
    }
}
