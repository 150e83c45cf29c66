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
import static dev.virga.planner.plan.Expressions.template;
import static dev.virga.planner.plan.Expressions.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.model.UriFunction;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Plan.LeftJoin;
import dev.virga.planner.plan.Plan.Slice;
import dev.virga.planner.plan.PlanText;
import dev.virga.planner.plan.ValueType;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JoinRewritesTest {
    @Test
    void nestedJoinsBecomeOne() {
        assertGives(new FlattenJoins(), join(filter(scan(ROOMS, 1), notNull(at(1, "code"))), scan(VISITS, 2)), """
                Join not_null(t1.code)
                  Scan rooms t1
                  Scan visits t2
                """);
    }

    @Test
    void aFilterUnderALimitStaysThere() {
        assertLeaves(
                new FlattenJoins(),
                join(new Slice(filter(scan(ROOMS, 1), notNull(at(1, "code"))), List.of(), 0, 1), scan(VISITS, 2)));
    }

    @Test
    void definitionsRiseAboveAJoin() {
        Plan defined = new Extend(scan(ROOMS, 1), Map.of(at(3, "x"), at(1, "id")));
        assertGives(new LiftDefinitions(), join(defined, scan(VISITS, 2), equal(at(3, "x"), at(2, "room"))), """
                Extend t3.x := t1.id
                  Join t1.id = t2.room
                    Scan rooms t1
                    Scan visits t2
                """);
    }

    @Test
    void aConstantDoesNotLeaveAnOptional() {
        assertLeaves(
                new LiftDefinitions(),
                new LeftJoin(scan(ROOMS, 1), new Extend(scan(VISITS, 2), Map.of(at(3, "x"), text("a"))), List.of()));
    }

    @Test
    void scansJoinedOnANullableKeyMergeAndKeepTheNullTest() {
        assertGives(new MergeScans(), join(scan(ROOMS, 1), scan(ROOMS, 2), equal(at(1, "code"), at(2, "code"))), """
                Extend t2.id := t1.id, t2.code := t1.code, t2.label := t1.label
                  Filter not_null(t1.code)
                    Scan rooms t1
                """);
    }

    @Test
    void scansJoinedOnPartOfAKeyStayApart() {
        assertLeaves(new MergeScans(), join(scan(SLOTS, 1), scan(SLOTS, 2), equal(at(1, "rack"), at(2, "rack"))));
    }

    @Test
    void aConstantReachesTheOtherTable() {
        assertGives(
                new PropagateEqualities(),
                join(scan(ROOMS, 1), scan(VISITS, 2), equal(at(1, "id"), text("a")), equal(at(1, "id"), at(2, "room"))),
                """
                Join t1.id = 'a', t2.room = 'a'
                  Scan rooms t1
                  Scan visits t2
                """);
    }

    @Test
    void equalValueIsNotTakenForEqualText() {
        Variable padded = new Variable(1, "label", ValueType.LOOSE_TEXT);
        assertLeaves(
                new PropagateEqualities(),
                filter(
                        scan(ROOMS, 1),
                        equal(padded, new Constant(ValueType.LOOSE_TEXT, "a")),
                        equal(template(padded), text("a"))));
    }

    @Test
    void anEqualityUnderNotIsNotPropagated() {
        assertLeaves(
                new PropagateEqualities(),
                filter(scan(ROOMS, 1), not(equal(at(1, "code"), text("a"))), equal(at(1, "code"), at(1, "id"))));
    }

    @Test
    void nullTestsThatFollowAreDropped() {
        assertGives(
                new DropProvenConditions(),
                filter(
                        scan(ROOMS, 1),
                        notNull(at(1, "id")),
                        notNull(at(1, "code")),
                        notNull(at(1, "label")),
                        equal(at(1, "code"), text("a"))),
                """
                Filter not_null(t1.label), t1.code = 'a'
                  Scan rooms t1
                """);
    }

    @Test
    void aRequiredColumnOfAnOptionalMayStillBeNull() {
        assertLeaves(
                new DropProvenConditions(),
                filter(new LeftJoin(scan(VISITS, 2), scan(ROOMS, 1), List.of()), notNull(at(1, "id"))));
    }

    @Test
    void aTableFunctionComparedWithAnIriBecomesItsInverse() {
        assertGives(new InvertTable(), filter(scan(VISITS, 1), equal(spelt(at(1, "note")), text("x:fuji"))), """
                Filter or(t1.note = 'Fuji', t1.note = 'FUJISAN')
                  Scan visits t1
                """);
    }

    @Test
    void aTableFunctionIsStillCalledWhereItsNullCounts() {
        assertLeaves(new InvertTable(), filter(scan(VISITS, 1), not(equal(spelt(at(1, "note")), text("x:fuji")))));
    }

    @Test
    void unusedColumnsGoButGroupKeysStay() {
        Plan group = Plans.distinct(2, scan(VISITS, 1), at(1, "room"), at(1, "note"));
        Plan plan = new Extend(group, Lists.zip(List.of(at(3, "x"), at(3, "y")), List.of(at(2, "c0"), at(2, "c1"))));
        assertThat(PlanText.of(DropUnusedColumns.from(plan, List.of(at(3, "x")))))
                .isEqualTo("""
                Extend t3.x := t2.c0
                  Distinct t2.c0 := t1.room, t2.c1 := t1.note
                    Scan visits t1
                """);
    }

    private static Expression spelt(Expression name) {
        Map<List<String>, String> entries = Lists.zip(
                List.of(List.of("Fuji"), List.of("FUJISAN"), List.of("Kita")), List.of("x:fuji", "x:fuji", "x:kita"));
        return Expressions.apply(new UriFunction.Table("f", 1, entries, false), List.of(name));
    }
}
