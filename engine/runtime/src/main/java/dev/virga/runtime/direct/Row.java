package dev.virga.runtime.direct;

import dev.virga.planner.plan.Lists;
import java.util.LinkedHashMap;
import java.util.Map;

/** One atom of a rule's body. It binds the columns that the rule turns out to need. */
final class Row {
    private static final String ORDINAL = "@row";

    private final MappedTable table;
    private final Names variables;
    private final String role;
    private final Map<String, String> bindings = new LinkedHashMap<>();

    /** The names of its variables start with the {@code role}, which may be empty. */
    Row(MappedTable table, Names variables, String role) {
        this.table = table;
        this.variables = variables;
        this.role = role;
    }

    String variable(String column) {
        return bindings.computeIfAbsent(Notation.name(column), unbound -> fresh(table.label(column)));
    }

    /** Joins on a variable of another atom. */
    void bind(String column, String variable) {
        bindings.put(Notation.name(column), variable);
    }

    /** The IRI or the blank node that stands for the row. */
    String node() {
        return table.table().primaryKey().isEmpty()
                ? table.numbered(bindings.computeIfAbsent(ORDINAL, unbound -> fresh("row")))
                : table.keyed(this::variable);
    }

    private String fresh(String name) {
        return "?" + variables.word(role + " " + name, "column");
    }

    String atom() {
        return Notation.atom(
                table.relation(),
                Lists.map(bindings.entrySet(), binding -> binding.getKey() + ": " + binding.getValue()));
    }
}
