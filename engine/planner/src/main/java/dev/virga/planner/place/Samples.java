package dev.virga.planner.place;

import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Plan.Slice;
import dev.virga.planner.plan.Select;
import dev.virga.planner.stage.LateCall;
import java.util.List;
import java.util.stream.IntStream;

/** Cuts a dump's reading short. */
public final class Samples {
    private Samples() {}

    /**
     * The limit lies under the late calls, so a function sees only these rows. A row for which one gives nothing stays,
     * without its quads, so that the number of rows tells whether the source has more.
     */
    public static Sweep first(Sweep sweep, int rows) {
        Statement whole = sweep.statement();
        List<Integer> results = IntStream.range(0, whole.calls().size())
                .filter(call -> whole.calls().get(call).required())
                .mapToObj(call -> whole.select().columns().size() + call)
                .toList();
        return new Sweep(
                new Statement(
                        new Select(
                                first(whole.select().plan(), rows),
                                whole.select().columns()),
                        whole.isStaged(),
                        Lists.map(whole.calls(), call -> new LateCall(call.function(), call.arguments(), false)),
                        whole.recipes(),
                        whole.rules(),
                        whole.rewrites()),
                Lists.map(
                        sweep.quads(),
                        quad -> new Sweep.Quad(
                                quad.rule(), quad.terms(), Lists.concat(quad.required(), results), quad.overlap())));
    }

    private static Plan first(Plan plan, int rows) {
        return plan instanceof Extend columns
                ? new Extend(first(columns.input(), rows), columns.definitions())
                : new Slice(plan, List.of(), 0, rows);
    }
}
