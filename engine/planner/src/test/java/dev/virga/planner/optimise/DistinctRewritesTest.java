package dev.virga.planner.optimise;

import static dev.virga.planner.optimise.Plans.ROOMS;
import static dev.virga.planner.optimise.Plans.SLOTS;
import static dev.virga.planner.optimise.Plans.VISITS;
import static dev.virga.planner.optimise.Plans.assertGives;
import static dev.virga.planner.optimise.Plans.assertLeaves;
import static dev.virga.planner.optimise.Plans.at;
import static dev.virga.planner.optimise.Plans.distinct;
import static dev.virga.planner.optimise.Plans.filter;
import static dev.virga.planner.optimise.Plans.join;
import static dev.virga.planner.optimise.Plans.scan;
import static dev.virga.planner.plan.Expressions.TRUE;
import static dev.virga.planner.plan.Expressions.equal;
import static dev.virga.planner.plan.Expressions.notNull;
import static dev.virga.planner.plan.Expressions.template;
import static dev.virga.planner.plan.Expressions.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Exists;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Aggregate;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.LeftJoin;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DistinctRewritesTest {
    private final Join selfJoin = join(scan(VISITS, 1), scan(VISITS, 2), equal(at(1, "room"), at(2, "room")));

    @Test
    void aKeyMakesDistinctNeedless() {
        assertGives(new DropDistinct(), distinct(2, scan(ROOMS, 1), at(1, "id"), at(1, "label")), """
                Extend t2.c0 := t1.id, t2.c1 := t1.label
                  Scan rooms t1
                """);
    }

    @Test
    void anAmbiguousTextIsAKeyOnceAllSlotsButOneAreKnown() {
        assertThat(new DropDistinct().apply(distinct(2, scan(SLOTS, 1), slot(1), at(1, "rack"))))
                .isPresent();
    }

    @Test
    void distinctStaysWhereRowsCanRepeat() {
        assertLeaves(new DropDistinct(), distinct(2, scan(SLOTS, 1), slot(1), at(1, "item")));
        assertLeaves(new DropDistinct(), distinct(2, scan(ROOMS, 1), at(1, "code")));
        assertLeaves(
                new DropDistinct(),
                distinct(
                        3,
                        new LeftJoin(scan(ROOMS, 1), scan(VISITS, 2), List.of(equal(at(1, "id"), at(2, "room")))),
                        at(1, "id")));
    }

    @Test
    void aScanThatGivesOnlyItsJoinColumnBecomesExists() {
        assertGives(new ScanToExists(), distinct(3, selfJoin, at(1, "room"), at(2, "note")), """
                Distinct t3.c0 := t2.room, t3.c1 := t2.note
                  Filter exists(Filter t1.room = t2.room; Scan visits t1)
                    Scan visits t2
                """);
    }

    @Test
    void aScanStaysIfItGivesMoreOrIsCounted() {
        assertLeaves(new ScanToExists(), distinct(3, selfJoin, at(1, "note"), at(2, "note")));
        assertLeaves(
                new ScanToExists(),
                new Group(
                        selfJoin,
                        Map.of(at(3, "room"), at(1, "room")),
                        Map.of(at(3, "n"), new Aggregate(Aggregate.Kind.COUNT, false, TRUE))));
    }

    @Test
    void aRowIsItsOwnWitnessUnlessItsColumnIsNull() {
        assertGives(
                new DropImpliedExists(),
                filter(scan(VISITS, 2), new Exists(filter(scan(VISITS, 1), equal(at(1, "room"), at(2, "room"))))),
                """
                Filter not_null(t2.room)
                  Scan visits t2
                """);
    }

    @Test
    void anExistsThatAsksMoreStays() {
        assertLeaves(
                new DropImpliedExists(),
                filter(
                        scan(VISITS, 2),
                        new Exists(
                                filter(scan(VISITS, 1), equal(at(1, "room"), at(2, "room")), notNull(at(1, "note"))))));
    }

    @Test
    void anExistsOnKeptColumnsRisesAboveDistinct() {
        assertGives(new LiftExists(), distinct(3, ofKnownRooms(), at(1, "room")), """
                Filter exists(Filter t2.id = t3.c0; Scan rooms t2)
                  Distinct t3.c0 := t1.room
                    Filter
                      Scan visits t1
                """);
    }

    @Test
    void anExistsOnDroppedColumnsStaysBelow() {
        assertLeaves(new LiftExists(), distinct(3, ofKnownRooms(), at(1, "note")));
    }

    @Test
    void aStarOnAnAmbiguousSubjectIsOneGroupedScan() {
        Plan star = join(
                distinct(3, filter(scan(SLOTS, 1), notNull(at(1, "item"))), slot(1), at(1, "item")),
                distinct(4, filter(scan(SLOTS, 2), notNull(at(2, "size"))), slot(2), at(2, "size")),
                equal(at(3, "c0"), at(4, "c0")));
        assertGives(new GroupStar(), star, """
                Filter t3.c0 = t4.c0
                  Extend t4.c0 := t3.c0
                    Group [t3.c0 := text(t1.rack, '-', t1.shelf)] t3.c1 := each(distinct t1.item), t4.c1 := each(distinct t1.size)
                      Filter
                        Scan slots t1
                """);
    }

    @Test
    void anOptionalJoinsTheStarOfItsSubject() {
        assertGives(new GroupOptional(), withOptionalSize(), """
                Extend t4.c0 := when(not_null(t4.c1), t3.c0)
                  Group [t3.c0 := text(t1.rack, '-', t1.shelf)] t4.c1 := each_or_null(distinct t1.size)
                    Filter
                      Scan slots t1
                """);
    }

    @Test
    void anOptionalWithAFilterOfItsOwnStays() {
        assertLeaves(new GroupOptional(), withOptionalSize(equal(at(4, "c1"), text("7"))));
    }

    private static Plan withOptionalSize(Expression... filters) {
        Plan sizes = distinct(4, filter(scan(SLOTS, 2), notNull(at(2, "size"))), slot(2), at(2, "size"));
        return new LeftJoin(
                distinct(3, scan(SLOTS, 1), slot(1)),
                sizes,
                Lists.plus(List.of(filters), equal(at(3, "c0"), at(4, "c0"))));
    }

    @Test
    void patternsOnDifferentTextsAreNoStar() {
        Expression reversed = template(at(2, "shelf"), text("-"), at(2, "rack"));
        assertLeaves(
                new GroupStar(),
                join(
                        distinct(3, scan(SLOTS, 1), slot(1), at(1, "item")),
                        distinct(4, scan(SLOTS, 2), reversed, at(2, "size")),
                        equal(at(3, "c0"), at(4, "c0"))));
    }

    private static Plan ofKnownRooms() {
        return filter(scan(VISITS, 1), new Exists(filter(scan(ROOMS, 2), equal(at(2, "id"), at(1, "room")))));
    }

    private static Expression slot(int scan) {
        return template(at(scan, "rack"), text("-"), at(scan, "shelf"));
    }
}
