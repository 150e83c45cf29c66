package dev.virga.planner.plan;

import dev.virga.error.Location;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Plan.Extend;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A plan, and those of its variables that are fetched. They are of exact types. */
public record Select(Plan plan, List<Variable> columns) {
    public static Select of(Plan plan, List<Expression> values) {
        List<Variable> columns = IntStream.range(0, values.size())
                .mapToObj(i -> new Variable(0, "v" + i, values.get(i).type()))
                .toList();
        return new Select(values.isEmpty() ? plan : new Extend(plan, Lists.zip(columns, values)), columns);
    }

    /** Where it runs, if all that it reads is in one place. Empty if anywhere will do. */
    public Optional<String> source() {
        return Trees.sources(plan, List.of()).stream().findFirst();
    }

    /** Every scan that running it takes, those inside views too. */
    public List<Plan.Scan> scans() {
        return Lists.flatMap(
                Trees.scans(plan, List.of()),
                scan -> scan.table().origin() instanceof Table.View view
                        ? Lists.plus(view.rows().scans(), scan)
                        : List.of(scan));
    }

    /** The rules whose tables it reads. */
    public List<Location> rules() {
        return Trees.scans(plan, List.of()).stream()
                .flatMap(scan -> Stream.ofNullable(scan.rule()))
                .distinct()
                .toList();
    }
}
