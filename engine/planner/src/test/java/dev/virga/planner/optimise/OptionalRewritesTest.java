package dev.virga.planner.optimise;

import static dev.virga.planner.optimise.Plans.ROOMS;
import static dev.virga.planner.optimise.Plans.SLOTS;
import static dev.virga.planner.optimise.Plans.VISITS;
import static dev.virga.planner.optimise.Plans.assertGives;
import static dev.virga.planner.optimise.Plans.assertLeaves;
import static dev.virga.planner.optimise.Plans.at;
import static dev.virga.planner.optimise.Plans.filter;
import static dev.virga.planner.optimise.Plans.join;
import static dev.virga.planner.optimise.Plans.scan;
import static dev.virga.planner.plan.Expressions.equal;
import static dev.virga.planner.plan.Expressions.not;
import static dev.virga.planner.plan.Expressions.notNull;
import static dev.virga.planner.plan.Expressions.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.LeftJoin;
import dev.virga.planner.plan.PlanText;
import java.util.List;
import org.junit.jupiter.api.Test;

class OptionalRewritesTest {
    private final LeftJoin visited =
            new LeftJoin(scan(ROOMS, 1), scan(VISITS, 2), List.of(equal(at(1, "id"), at(2, "room"))));

    @Test
    void aJoinGoesBeforeAnOptional() {
        assertGives(
                new LiftOptional(),
                join(visited, scan(SLOTS, 3), equal(at(1, "id"), at(3, "rack")), notNull(at(2, "note"))),
                """
                Filter not_null(t2.note)
                  LeftJoin t1.id = t2.room
                    Join t1.id = t3.rack
                      Scan rooms t1
                      Scan slots t3
                    Scan visits t2
                """);
    }

    @Test
    void aFilterOnTheOptionalSideStaysAbove() {
        assertLeaves(new LiftOptional(), filter(visited, not(notNull(at(2, "note")))));
    }

    @Test
    void anOptionalOnTheSameRowRemovesTheBindingAndNotTheRow() {
        Plan optional = new LeftJoin(
                scan(ROOMS, 1),
                filter(scan(ROOMS, 2), notNull(at(2, "label"))),
                List.of(equal(at(1, "id"), at(2, "id")), equal(at(2, "code"), text("a"))));
        Plan rewritten =
                DropUnusedColumns.from(new OptionalToColumn().apply(optional).orElseThrow(), List.of(at(2, "label")));
        assertThat(PlanText.of(rewritten)).isEqualTo("""
                Extend t2.label := when(t1.code = 'a', t1.label)
                  Scan rooms t1
                """);
    }

    @Test
    void anOptionalThatMayMatchTwiceStays() {
        assertLeaves(
                new OptionalToColumn(),
                new LeftJoin(scan(SLOTS, 1), scan(SLOTS, 2), List.of(equal(at(1, "rack"), at(2, "rack")))));
    }

    @Test
    void anOuterJoinWhoseRightSideIsNeededBecomesInner() {
        assertGives(new OptionalToJoin(), filter(visitsWithRooms(), notNull(at(2, "label"))), """
                Filter not_null(t2.label)
                  Join t1.room = t2.id
                    Scan visits t1
                    Scan rooms t2
                """);
    }

    @Test
    void anOuterJoinStaysWhereNoMatchMayPass() {
        assertLeaves(new OptionalToJoin(), filter(visitsWithRooms(), not(notNull(at(2, "label")))));
    }

    private static Plan visitsWithRooms() {
        return new LeftJoin(scan(VISITS, 1), scan(ROOMS, 2), List.of(equal(at(1, "room"), at(2, "id"))));
    }
}
