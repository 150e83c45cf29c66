package dev.virga.planner.compile;

import static dev.virga.planner.plan.Expressions.template;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.Atom;
import dev.virga.model.Definition;
import dev.virga.model.Identifier;
import dev.virga.model.Relation;
import dev.virga.model.Rule;
import dev.virga.model.TermType;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Table;
import dev.virga.planner.term.Equality;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Resolves the tables and columns that rule bodies name. */
final class Bodies {
    private final Catalog catalog;
    private final Map<Table, Table> numbered = new HashMap<>();
    private final Views views = new Views(this::compile);

    Bodies(Catalog catalog) {
        this.catalog = catalog;
    }

    Body compile(Rule rule) {
        List<Scan> scans = new ArrayList<>();
        List<Expression> conditions = new ArrayList<>();
        Map<String, Expression> columns = new HashMap<>();
        for (Atom atom : rule.body()) {
            Scan scan = new Scan(scans.size(), table(atom, rule.location()), rule.location());
            scans.add(scan);
            for (Atom.Binding binding : atom.bindings()) {
                Variable column = scan.variable(
                        switch (binding) {
                            case Atom.Column named ->
                                column(atom.source(), scan.table(), named.name(), rule.location());
                            case Atom.Ordinal ordinal -> scan.table().columns().getLast();
                            default -> throw new IllegalArgumentException("the field is not settled: " + binding);
                        });
                Expression first = columns.putIfAbsent(binding.variable(), column);
                if (first != null) {
                    conditions.add(Equality.of(template(first), template(column)));
                }
            }
        }
        Map<String, TermType> datatypes = new HashMap<>();
        Body joined = new Body(rule.location(), scans, conditions, columns, datatypes);
        for (Definition definition : rule.definitions()) {
            columns.put(definition.variable(), Formulas.compile(definition.formula(), joined));
            datatypes.put(definition.variable(), Formulas.datatype(definition.formula(), joined));
        }
        List<Expression> tests = Lists.map(rule.conditions(), condition -> Conditions.compile(condition, joined));
        return new Body(rule.location(), scans, Lists.concat(conditions, tests), columns, datatypes);
    }

    private Table table(Atom atom, Location rule) {
        if (atom.relation() instanceof Relation.View view) {
            return views.table(view, rule);
        }
        Table table = catalog.table(atom.source(), atom.relation(), rule);
        boolean countsRows = atom.bindings().stream().anyMatch(Atom.Ordinal.class::isInstance);
        return countsRows ? numbered.computeIfAbsent(table, Table::numbered) : table;
    }

    private Table.Column column(String source, Table table, Identifier name, Location rule) {
        List<String> names = Lists.without(Lists.map(table.columns(), Table.Column::name), Table.ORDINAL);
        boolean exact = table.origin() instanceof Table.View;
        for (String spelling : exact ? List.of(name.text()) : catalog.spellings(source, name)) {
            if (names.contains(spelling)) {
                return table.columns().get(names.indexOf(spelling));
            }
        }
        String remedy = names.stream()
                .filter(name.text()::equalsIgnoreCase)
                .findFirst()
                .map(similar -> "write \"" + similar + "\", in double quotes")
                .orElse("it has " + String.join(", ", names));
        String owner = table.origin() instanceof Table.Derived ? "the SQL query" : "table " + table.name();
        throw new VirgaException(ErrorCode.UNKNOWN_COLUMN, rule, owner + " has no column " + name + "; " + remedy);
    }
}
