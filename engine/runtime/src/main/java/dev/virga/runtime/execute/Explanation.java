package dev.virga.runtime.execute;

import static java.util.stream.Collectors.joining;

import dev.virga.error.Location;
import dev.virga.planner.place.OpSql;
import dev.virga.planner.place.Program;
import dev.virga.planner.place.Statement;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.PlanText;
import dev.virga.runtime.dialect.Sql;
import dev.virga.runtime.dialect.SqlWriter;
import dev.virga.runtime.source.Sources;
import java.util.List;
import org.apache.jena.sparql.algebra.Op;

/** A program as people read it. */
public final class Explanation {
    private static final int LONGEST_PARAMETER = 200;

    private Explanation() {}

    public static String of(Program program, Sources sources) {
        StringBuilder text = new StringBuilder();
        List<Statement> statements = program.statements();
        section(
                text,
                "Rules used",
                statements.stream()
                        .flatMap(statement -> statement.rules().stream())
                        .distinct()
                        .map(Location::toString)
                        .toList());
        section(
                text,
                "What runs where",
                placement(program.root(), statements, sources).lines().toList());
        if (!program.reasons().isEmpty()) {
            section(text, "Why in Jena", program.reasons());
        }
        for (int i = 0; i < statements.size(); i++) {
            Statement statement = statements.get(i);
            Sql.Prepared sql = SqlWriter.write(statement);
            section(
                    text,
                    "Plan of statement " + (i + 1),
                    PlanText.of(statement.plan()).lines().toList());
            section(
                    text,
                    "Rewrites",
                    statement.rewrites().isEmpty() ? List.of() : List.of(String.join(", ", statement.rewrites())));
            section(
                    text,
                    "SQL for source " + sources.choose(statement.source())
                            + (sql.hashJoins() ? ", with enable_nestloop off" : ""),
                    sql.text().lines().toList());
            section(text, "Parameters", Lists.map(sql.parameters(), Explanation::shortened));
        }
        return text.toString().strip() + "\n";
    }

    private static String placement(Op op, List<Statement> all, Sources sources) {
        if (op instanceof OpSql sql) {
            return sql.statements().isEmpty()
                    ? "nothing: no rule can match\n"
                    : sql.statements().stream()
                            .map(statement -> "source " + sources.choose(statement.source()) + ": statement "
                                    + (all.indexOf(statement) + 1) + "\n")
                            .collect(joining());
        }
        return "Jena: " + op.getName() + "\n"
                + Program.inputs(op).stream()
                        .map(input -> placement(input, all, sources).indent(2))
                        .collect(joining());
    }

    private static String shortened(String parameter) {
        return parameter.length() > LONGEST_PARAMETER ? parameter.substring(0, LONGEST_PARAMETER) + "..." : parameter;
    }

    private static void section(StringBuilder text, String title, List<String> lines) {
        text.append(title)
                .append('\n')
                .append((lines.isEmpty() ? "none" : String.join("\n", lines)).indent(2))
                .append('\n');
    }
}
