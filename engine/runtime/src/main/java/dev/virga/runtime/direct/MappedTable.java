package dev.virga.runtime.direct;

import static java.util.stream.Collectors.joining;

import dev.virga.browse.SourceTable;
import dev.virga.model.Iris;
import dev.virga.planner.plan.Lists;
import dev.virga.runtime.browse.Inventory;
import java.util.List;
import java.util.function.Function;

/** The names that the Direct Mapping gives to a table, its columns and its rows. */
final class MappedTable {
    private final String source;
    private final Inventory.Entry entry;
    private final List<String> path;
    private final String iri;
    private final String prefix;

    /** The standard knows one schema. A table of another is named {@code schema/table}, which no other name can be. */
    MappedTable(String source, Inventory.Entry entry, Base base, Names prefixes) {
        this.source = source;
        this.entry = entry;
        String schema = table().schema();
        path = entry.local() || schema == null ? List.of(table().name()) : List.of(schema, table().name());
        iri = base.shorten(String.join("/", Lists.map(path, Iris::encode)));
        prefix = prefixes.word(String.join(" ", path), "table");
    }

    Inventory.Entry entry() {
        return entry;
    }

    SourceTable table() {
        return entry.table();
    }

    boolean isFile() {
        return table().schema() == null;
    }

    /** For comments and warnings. */
    String title() {
        return String.join(".", Lists.map(path, Notation::name));
    }

    /** As a rule's body names it. */
    String relation() {
        return isFile() ? title() : Notation.name(source) + "." + title();
    }

    String prefixDirective() {
        return "@prefix " + prefix + ": <" + iri + "#> .\n";
    }

    String type() {
        return "<" + iri + ">";
    }

    /** The local name is percent-encoded already. */
    String property(String local) {
        return Notation.canFollowPrefix(local) ? prefix + ":" + local : "<" + iri + "#" + local + ">";
    }

    String label(String column) {
        return entry.labels().getOrDefault(column, column);
    }

    /** The term for a row, given the variable of each column of the primary key. */
    String keyed(Function<String, String> variables) {
        return table().primaryKey().stream()
                .map(column -> Iris.encode(column) + "={" + variables.apply(column) + "}")
                .collect(joining(";", "<" + iri + "/", ">"));
    }

    /** The term for a row of a table that has none. A label holds the source, since all mappings share their labels. */
    String numbered(String ordinal) {
        return isFile()
                ? "<" + iri + "/row={" + ordinal + "}>"
                : Lists.concat(List.of(source), path).stream()
                        .map(Notation::label)
                        .collect(joining("/", "_:", "/{" + ordinal + "}"));
    }
}
