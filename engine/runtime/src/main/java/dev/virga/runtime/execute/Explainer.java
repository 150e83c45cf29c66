package dev.virga.runtime.execute;

import static java.util.stream.Collectors.joining;

import dev.virga.error.Location;
import dev.virga.error.SecretMask;
import dev.virga.insight.Explanation;
import dev.virga.insight.Explanation.Phase;
import dev.virga.insight.Explanation.SourceStatement;
import dev.virga.insight.RuleRef;
import dev.virga.model.UriFunction;
import dev.virga.planner.place.OpSql;
import dev.virga.planner.place.Program;
import dev.virga.planner.place.Statement;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.PlanText;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Table;
import dev.virga.planner.stage.LateCall;
import dev.virga.planner.stage.Stages;
import dev.virga.planner.stage.Staging;
import dev.virga.planner.stage.Tabulation;
import dev.virga.plugin.Match;
import dev.virga.runtime.dialect.Sql;
import dev.virga.runtime.source.Sources;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.jena.sparql.algebra.Op;
import org.jspecify.annotations.Nullable;

/** Tells what a program does. It notes the stages of a statement down, and runs no SQL for them. */
final class Explainer implements Stages {
    private static final int LONGEST_PARAMETER = 200;

    private final Sources sources;
    private final Calls calls;
    private final SecretMask mask;
    private final List<SourceStatement> sent = new ArrayList<>();
    private final StringBuilder text = new StringBuilder();
    private final Map<Table, Table> views = new HashMap<>();
    private int steps;

    Explainer(Sources sources, Calls calls, SecretMask mask) {
        this.sources = sources;
        this.calls = calls;
        this.mask = mask;
    }

    Explanation explain(Program program, List<Phase> phases, @Nullable Long rows) {
        List<Location> rules = program.statements().stream()
                .flatMap(statement -> statement.rules().stream())
                .distinct()
                .toList();
        section("Rules used", Lists.map(rules, Location::toString));
        describe(program);
        if (rows != null) {
            maskedSection("Time", Lists.map(phases, Explainer::describe));
            maskedSection("Rows", List.of(rows.toString()));
        }
        return new Explanation(
                Lists.map(rules, rule -> RuleRef.of(rule, mask)),
                List.copyOf(sent),
                phases,
                rows,
                text.toString().strip() + "\n");
    }

    private void describe(Program program) {
        List<Statement> statements = program.statements();
        section("What runs where", placement(program.root(), statements).lines().toList());
        if (!program.reasons().isEmpty()) {
            section("Why in Jena", program.reasons());
        }
        for (int i = 0; i < statements.size(); i++) {
            Statement statement = statements.get(i);
            section(
                    "Plan of statement " + (i + 1),
                    PlanText.of(statement.select().plan()).lines().toList());
            section(
                    "Rewrites",
                    statement.rewrites().isEmpty() ? List.of() : List.of(String.join(", ", statement.rewrites())));
            sql("", Staging.run(statement.select(), this));
            if (!statement.calls().isEmpty()) {
                section("Called after the SQL", Lists.map(statement.calls(), Explainer::describe));
            }
        }
    }

    @Override
    public Optional<List<String>> peek(Select select) {
        return Optional.empty();
    }

    @Override
    public Table copy(Select select, List<Table.Column> columns) {
        String name = "step" + ++steps;
        sql("Step " + steps + ": rows for the mediator, narrowed by the keys of any small neighbour. ", select);
        return new Table(name, new Table.Held(name), columns, List.of());
    }

    @Override
    public Table view(Table view, Supplier<Select> input) {
        Table made = views.get(view);
        if (made == null) {
            Select rows = input.get();
            String name = "step" + ++steps;
            sql("Step " + steps + ": rows to be " + view.name() + " for the mediator. ", rows);
            made = new Table(name, new Table.Held(name), view.columns(), view.keys());
            views.put(view, made);
        }
        return made;
    }

    @Override
    public Table tabulate(UriFunction function, Select arguments, Predicate<String> wanted) {
        sql("Step " + ++steps + ": arguments for the table of " + function.name() + "(). ", arguments);
        return Tabulation.table(function, arguments.columns(), new Table.Inline(List.of()));
    }

    @Override
    public Optional<String> forward(UriFunction function, List<String> arguments) {
        return calls.forward(function, List.of(arguments)).getFirst();
    }

    @Override
    public Optional<List<List<Match>>> inverse(UriFunction function, List<String> iris) {
        return calls.inverse(function, iris);
    }

    private void sql(String purpose, Select select) {
        Sql.Prepared sql = sources.sql(select);
        String source = sources.choose(select.source());
        SourceStatement statement = new SourceStatement(
                source.equals(Table.MEDIATOR) ? "mediator" : mask.apply(source),
                mask.apply(sql.text()),
                // Masked first, since the start of a secret is harder to recognise.
                Lists.map(sql.parameters(), parameter -> shortened(mask.apply(parameter))));
        sent.add(statement);
        maskedSection(
                mask.apply(purpose + "SQL for " + place(source))
                        + (sql.hashJoins() ? ", with enable_nestloop off" : ""),
                statement.sql().lines().toList());
        maskedSection("Parameters", statement.parameters());
    }

    private String placement(Op op, List<Statement> all) {
        if (op instanceof OpSql sql) {
            return sql.statements().isEmpty()
                    ? "nothing: no rule can match\n"
                    : sql.statements().stream()
                            .map(statement ->
                                    places(statement.select()) + ": statement " + (all.indexOf(statement) + 1) + "\n")
                            .collect(joining());
        }
        return "Jena: " + op.getName() + "\n"
                + Program.inputs(op).stream()
                        .map(input -> placement(input, all).indent(2))
                        .collect(joining());
    }

    private String places(Select select) {
        List<String> read = select.scans().stream()
                .flatMap(scan -> scan.table().source().stream())
                .distinct()
                .toList();
        return read.size() < 2
                ? place(sources.choose(select.source()))
                : "the mediator, over "
                        + String.join(" and ", Lists.map(Lists.without(read, Table.MEDIATOR), Explainer::place));
    }

    private static String place(String source) {
        return source.equals(Table.MEDIATOR) ? "the mediator" : "source " + source;
    }

    private static String describe(LateCall call) {
        return call.function().name() + "(" + String.join(", ", Lists.map(call.arguments(), column -> "v" + column))
                + ")" + (call.required() ? ", dropping the rows for which it gives nothing" : "");
    }

    private static String describe(Phase phase) {
        return String.format(Locale.ROOT, "%s: %.1f ms", phase.name(), phase.millis());
    }

    private static String shortened(String parameter) {
        return parameter.length() > LONGEST_PARAMETER ? parameter.substring(0, LONGEST_PARAMETER) + "..." : parameter;
    }

    private void section(String title, List<String> lines) {
        maskedSection(title, lines.isEmpty() ? lines : List.of(mask.apply(String.join("\n", lines))));
    }

    private void maskedSection(String title, List<String> lines) {
        text.append(title)
                .append('\n')
                .append((lines.isEmpty() ? "none" : String.join("\n", lines)).indent(2))
                .append('\n');
    }
}
