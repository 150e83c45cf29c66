package dev.virga.planner.optimise;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.PlanText;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.ValueType;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Small plans over three tables, for the tests of the rewrites. */
final class Plans {
    /** Keyed by id, and by code, which may be NULL. */
    static final Table ROOMS = table("rooms", List.of(List.of("id"), List.of("code")), "id", "code?", "label?");

    static final Table SLOTS = table("slots", List.of(List.of("rack", "shelf")), "rack", "shelf", "item?", "size?");
    static final Table VISITS = table("visits", List.of(), "room?", "note?");

    private Plans() {}

    private static Table table(String name, List<List<String>> keys, String... columns) {
        return new Table(
                name,
                new Table.Stored("db", "public", name, true),
                Lists.map(
                        List.of(columns),
                        column -> new Table.Column(
                                column.replace("?", ""), ValueType.TEXT, "text", column.endsWith("?"))),
                keys);
    }

    static Scan scan(Table table, int id) {
        return new Scan(id, table, null);
    }

    static Variable at(int owner, String name) {
        return new Variable(owner, name, ValueType.TEXT);
    }

    static Join join(Plan left, Plan right, Expression... conditions) {
        return new Join(List.of(left, right), List.of(conditions));
    }

    static Join filter(Plan input, Expression... conditions) {
        return new Join(List.of(input), List.of(conditions));
    }

    static Group distinct(int id, Plan input, Expression... values) {
        return new Group(
                input,
                Lists.zip(
                        IntStream.range(0, values.length)
                                .mapToObj(i -> at(id, "c" + i))
                                .toList(),
                        List.of(values)),
                Map.of());
    }

    static void assertGives(Rewrite rewrite, Plan plan, String expected) {
        assertThat(rewrite.apply(plan).map(PlanText::of)).contains(expected);
    }

    static void assertLeaves(Rewrite rewrite, Plan plan) {
        assertThat(rewrite.apply(plan).map(PlanText::of)).isEmpty();
    }
}
