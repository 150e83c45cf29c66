package dev.virga.planner.stage;

import static java.util.Objects.requireNonNull;

import dev.virga.planner.optimise.Optimiser;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Apply;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.plan.ValueType;
import dev.virga.planner.unfold.Numbers;
import java.util.List;

/** Does the work that must come before a plan's one statement: it makes views, calls functions, and then brings the sources together. */
public final class Staging {
    private Staging() {}

    public static boolean isNeeded(Select select) {
        return !new Islands().isRunnable(select.plan())
                || select.scans().stream().anyMatch(scan -> scan.table().origin() instanceof Table.View);
    }

    /** The same rows, from a plan that reads one source and needs no function. It must have been through {@link Tabulation}. */
    public static Select run(Select select, Stages stages) {
        Plan plan = withViewsMade(select.plan(), stages);
        for (List<Apply> calls = Trees.calls(plan); !calls.isEmpty(); calls = Trees.calls(plan)) {
            plan = Trees.replace(plan, calls.getFirst(), made(calls.getFirst(), stages));
        }
        Numbers numbers = Numbers.above(plan);
        Narrowing narrowing = new Narrowing(stages, numbers);
        Copying copying = new Copying(stages, narrowing, numbers);
        Plan filled = new Filling(stages, narrowing, copying::gather)
                .over(Site.root(select).with(plan));
        return copying.gather(new Select(filled, select.columns()));
    }

    /** Makes the calls in an expression. Their arguments are constants, or more such calls. */
    static Expression made(Expression value, Stages stages) {
        return Trees.transform(value, part -> {
            if (!(part instanceof Apply call)) {
                return part;
            }
            List<String> arguments =
                    Lists.map(call.arguments(), argument -> requireNonNull(Expressions.constantText(argument)));
            return new Constant(
                    ValueType.TEXT, stages.forward(call.function(), arguments).orElse(null));
        });
    }

    private static Plan withViewsMade(Plan plan, Stages stages) {
        return plan instanceof Scan scan && scan.table().origin() instanceof Table.View view
                ? new Scan(scan.id(), stages.view(scan.table(), () -> run(optimised(view.rows()), stages)), scan.rule())
                : Trees.mapDeep(plan, input -> withViewsMade(input, stages));
    }

    private static Select optimised(Select rows) {
        return Tabulation.of(new Select(Optimiser.optimise(rows.plan(), rows.columns(), name -> {}), rows.columns()));
    }
}
