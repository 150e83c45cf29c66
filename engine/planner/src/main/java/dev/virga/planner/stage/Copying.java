package dev.virga.planner.stage;

import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Plan.Slice;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.unfold.Numbers;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Copies to the mediator the largest parts of a plan that one database can run. */
final class Copying extends Pass {
    private final Stages stages;

    private final Numbers numbers;
    private final Islands islands = new Islands();
    private final Map<Select, Scan> copies = new HashMap<>();
    private final Set<Plan> ordered = Collections.newSetFromMap(new IdentityHashMap<>());

    Copying(Stages stages, Narrowing narrowing, Numbers numbers) {
        super(narrowing);
        this.stages = stages;
        this.numbers = numbers;
    }

    Select gather(Select select) {
        if (islands.isRunnable(select.plan())) {
            return select;
        }
        Plan plan = islands.gathered(select.plan());
        // A copy would lose the order of the answer.
        for (Plan top = plan;
                top instanceof Extend || top instanceof Slice;
                top = Trees.inputs(top).getFirst()) {
            ordered.add(top);
        }
        return new Select(over(Site.root(select).with(plan)), select.columns());
    }

    @Override
    boolean concerns(Plan plan) {
        return !Trees.sources(plan, List.of()).stream().allMatch(Table.MEDIATOR::equals);
    }

    @Override
    boolean isStep(Plan plan) {
        return !ordered.contains(plan) && islands.isRunnable(plan);
    }

    @Override
    int size(Site step) {
        return narrowing.size(narrowing.focused(step)).orElse(LARGE);
    }

    @Override
    Plan take(Site step) {
        List<Variable> columns = Trees.visible(step.node()).stream()
                .filter(step.needed()::contains)
                .toList();
        Scan copy = copies.computeIfAbsent(
                Select.of(narrowing.rows(narrowing.focused(step)), Lists.map(columns, Expressions::exact)),
                select -> new Scan(numbers.next(), stages.copy(select, Table.columnsFor(columns)), null));
        return new Extend(copy, Lists.zip(columns, List.copyOf(copy.variables())));
    }
}
