package dev.virga.reference;

import static java.util.stream.Collectors.joining;

import dev.virga.model.Atom;
import dev.virga.model.Condition;
import dev.virga.model.Database;
import dev.virga.model.Identifier;
import dev.virga.model.Project;
import dev.virga.model.Relation;
import dev.virga.model.Rule;
import dev.virga.planner.plan.Lists;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** Evaluates rule bodies by nested loops. A database is only ever asked for a whole relation. */
final class Bodies {
    private record Scan(String source, Relation relation) {}

    private final Project project;
    private final Map<Scan, List<Map<String, Optional<Value>>>> scans = new HashMap<>();

    Bodies(Project project) {
        this.project = project;
    }

    List<Map<String, Optional<Value>>> relation(String source, Relation relation) {
        return scans.computeIfAbsent(
                new Scan(source, relation), scan -> relation instanceof Relation.File ? readFile(source) : read(scan));
    }

    /** The values of the rule's variables for each row of its body. NULL is empty. */
    List<Map<String, Optional<Value>>> rows(Rule rule) {
        List<Map<String, Optional<Value>>> rows = List.of(Map.of());
        for (Atom atom : rule.body()) {
            List<Map<String, Optional<Value>>> relation = relation(atom.source(), atom.relation());
            List<Map<String, Optional<Value>>> joined = new ArrayList<>();
            for (Map<String, Optional<Value>> row : rows) {
                for (int i = 0; i < relation.size(); i++) {
                    extend(row, atom, relation.get(i), i + 1).ifPresent(joined::add);
                }
            }
            rows = joined;
        }
        return rows.stream()
                .filter(row -> rule.conditions().stream().allMatch(condition -> holds(condition, row)))
                .toList();
    }

    private static Optional<Map<String, Optional<Value>>> extend(
            Map<String, Optional<Value>> row, Atom atom, Map<String, Optional<Value>> columns, int ordinal) {
        Map<String, Optional<Value>> extended = new HashMap<>(row);
        for (Atom.Binding binding : atom.bindings()) {
            Optional<Value> value = switch (binding) {
                case Atom.Column column -> lookUp(column.name(), columns);
                case Atom.Ordinal unused -> Optional.of(new Value(Integer.toString(ordinal), "integer"));
                default -> throw new IllegalArgumentException("the reference does not know " + binding);
            };
            if (!extended.containsKey(binding.variable())) {
                extended.put(binding.variable(), value);
            } else if (value.isEmpty()
                    || !value.map(Value::text)
                            .equals(extended.get(binding.variable()).map(Value::text))) {
                return Optional.empty();
            }
        }
        return Optional.of(extended);
    }

    private static Optional<Value> lookUp(Identifier name, Map<String, Optional<Value>> columns) {
        boolean exact = switch (name.match()) {
            case EXACT -> true;
            case FOLDED -> false;
            case EXACT_THEN_FOLDED -> columns.containsKey(name.text());
        };
        String column = exact ? name.text() : name.text().toLowerCase(Locale.ROOT);
        if (!columns.containsKey(column)) {
            throw new IllegalArgumentException("no column " + name + " among " + columns.keySet());
        }
        return columns.get(column);
    }

    private static boolean holds(Condition condition, Map<String, Optional<Value>> row) {
        return switch (condition) {
            case Condition.Join join ->
                row.get(join.left())
                        .flatMap(left -> row.get(join.right()).map(left::equalsInSql))
                        .orElse(false);
            case Condition.Comparison comparison ->
                valueOf(comparison.left(), row)
                        .flatMap(left -> valueOf(comparison.right(), row).flatMap(left::compare))
                        .map(order -> switch (comparison.comparator()) {
                            case EQUAL -> order == 0;
                            case NOT_EQUAL -> order != 0;
                            case LESS -> order < 0;
                            case LESS_OR_EQUAL -> order <= 0;
                            case GREATER -> order > 0;
                            case GREATER_OR_EQUAL -> order >= 0;
                        })
                        .orElse(false);
        };
    }

    private static Optional<Value> valueOf(Condition.Operand operand, Map<String, Optional<Value>> row) {
        return switch (operand) {
            case Condition.Variable variable -> row.get(variable.name());
            case Condition.Text text -> Optional.of(new Value(text.value(), "string"));
            case Condition.Numeral numeral ->
                Optional.of(new Value(numeral.value().toPlainString(), "decimal"));
        };
    }

    private List<Map<String, Optional<Value>>> read(Scan scan) {
        Database database = project.sources().get(scan.source());
        String sql = switch (scan.relation()) {
            case Relation.File file -> throw new IllegalArgumentException("a file has no SQL");
            case Relation.View view -> throw new IllegalArgumentException("a view has no SQL");
            case Relation.Query query -> query.sql();
            case Relation.Table table ->
                table.path().stream().map(Identifier::toString).collect(joining(".", "SELECT * FROM ", ""));
        };
        try (Connection connection = DriverManager.getConnection(database.url(), database.user(), database.password());
                Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(sql)) {
            List<Map<String, Optional<Value>>> rows = new ArrayList<>();
            while (result.next()) {
                Map<String, Optional<Value>> row = new LinkedHashMap<>();
                for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
                    row.put(result.getMetaData().getColumnLabel(i), Value.read(result, i));
                }
                rows.add(row);
            }
            return rows;
        } catch (SQLException e) {
            throw new IllegalStateException(sql, e);
        }
    }

    private List<Map<String, Optional<Value>>> readFile(String source) {
        try (CSVParser rows = CSVParser.parse(
                project.files().get(source).file().readVerbatim(warning -> {}),
                CSVFormat.RFC4180.builder().setHeader().get())) {
            return Lists.map(
                    rows.getRecords(),
                    row -> Lists.mapValues(
                            row.toMap(),
                            cell -> Optional.of(new Value(cell, "string")).filter(value -> !cell.isEmpty())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
