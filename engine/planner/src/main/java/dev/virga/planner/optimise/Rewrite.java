package dev.virga.planner.optimise;

import dev.virga.planner.plan.Plan;
import java.util.Optional;

/** A change to one node that keeps its rows, and the variables that the nodes above it can see. */
interface Rewrite {
    /** Empty if it does not apply here. */
    Optional<Plan> apply(Plan plan);
}
