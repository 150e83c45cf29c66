package dev.virga.runtime.execute;

import dev.virga.planner.plan.Select;
import dev.virga.planner.stage.Staging;
import dev.virga.planner.stage.Tabulation;
import dev.virga.runtime.row.Tuples;
import dev.virga.runtime.source.Session;

/** Runs a plan that is not part of a query, however many sources it reads. */
public final class StagedSelects {
    private StagedSelects() {}

    public static Tuples open(Select select, Session session) {
        Select tabulated = Tabulation.of(select);
        return session.open(
                Staging.isNeeded(tabulated)
                        ? Staging.run(tabulated, new RunningStages(session, new Calls(session)))
                        : tabulated);
    }
}
