package dev.virga.runtime.direct;

import static java.util.stream.Collectors.joining;

import dev.virga.browse.ForeignKey;
import dev.virga.browse.SourceColumn;
import dev.virga.browse.StartingMapping;
import dev.virga.browse.TableName;
import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.Iris;
import dev.virga.planner.plan.Lists;
import dev.virga.runtime.browse.Inventory;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the W3C's Direct Mapping as Datalog: a rule for each table, and one for each foreign key. */
public final class DirectMapping {
    private final Map<TableName, MappedTable> tables = new LinkedHashMap<>();
    private final List<String> warnings;

    private DirectMapping(List<String> warnings) {
        this.warnings = new ArrayList<>(warnings);
    }

    /** If none is {@code chosen}, all are. */
    public static StartingMapping write(String baseIri, Inventory all, List<TableName> chosen) {
        Base base = Base.of(baseIri);
        DirectMapping mapping = new DirectMapping(all.warnings());
        // Prefixes go on into dumps and queries, where these have a meaning already.
        Names prefixes = new Names("rdf", "rdfs", "owl", "xsd", "xml", "obda");
        List<Inventory.Entry> entries = chosen.isEmpty() ? all.entries() : Lists.map(chosen, all::get);
        entries.stream().distinct().forEach(entry -> mapping.add(new MappedTable(all.source(), entry, base, prefixes)));
        if (mapping.tables.isEmpty()) {
            throw new VirgaException(
                    ErrorCode.UNKNOWN_TABLE,
                    "source " + all.source() + " has no table to map; check the database's name, and that the login"
                            + " may SELECT from its tables");
        }
        String text = mapping.text(all.source(), base);
        return new StartingMapping(text, List.copyOf(mapping.warnings));
    }

    private void add(MappedTable table) {
        if (table.table().primaryKey().isEmpty() && !table.entry().numberable()) {
            warnings.add(table.title() + " is left out, since the login can read neither a primary key nor the whole"
                    + " table, so its rows cannot be told apart");
        } else {
            tables.put(table.entry().name(), table);
            if (table.entry().inherited()) {
                warnings.add(table.title() + " also gives the rows of the tables that inherit from it, for which its"
                        + " keys do not hold; rows with the same primary key become one");
            }
        }
    }

    private String text(String source, Base base) {
        List<String> blocks = new ArrayList<>();
        blocks.add("# The Direct Mapping of the source " + Notation.name(source) + ": a start, to be edited.\n");
        blocks.add("@base <" + base.iri() + "> .\n"
                + tables.values().stream().map(MappedTable::prefixDirective).collect(joining()));
        for (MappedTable table : tables.values()) {
            blocks.add(rows(table));
            table.table().foreignKeys().forEach(key -> link(table, key).ifPresent(blocks::add));
        }
        return String.join("\n", blocks);
    }

    private static String rows(MappedTable table) {
        Row row = new Row(table, new Names(), "");
        String subject = row.node();
        Names properties = new Names();
        List<String> head = new ArrayList<>(List.of(table.type() + "(" + subject + ")"));
        for (SourceColumn column : table.table().columns()) {
            String property = table.property(Iris.encode(properties.claim(table.label(column.name()))));
            head.add(property + "(" + subject + ", " + row.variable(column.name()) + ")");
        }
        String remark = table.isFile()
                ? ": each row is named by its position in the file"
                : table.table().primaryKey().isEmpty() ? ": with no primary key, each row is a blank node" : "";
        return Notation.rule(table.title() + remark, head, List.of(row.atom()));
    }

    private Optional<String> link(MappedTable table, ForeignKey key) {
        String title = table.title() + "(" + String.join(", ", Lists.map(key.columns(), Notation::name)) + ")";
        TableName name = new TableName(key.schema(), key.table());
        MappedTable target = tables.get(name);
        if (target == null
                || types(target, key.targetColumns()).size() < key.columns().size()) {
            warnings.add("the link from " + title + " is left out, since its target in " + name + " is not mapped");
            return Optional.empty();
        }
        if (maySpellOtherwise(table, key, target)) {
            warnings.add(
                    "the link from " + title + " misses its row of " + target.title()
                            + " where the two keys differ in case, padding, unit or type, though the database takes them for equal");
        }
        Names variables = new Names();
        Row from = new Row(table, variables, "");
        Row to = new Row(target, variables, key.table());
        String subject = from.node();
        for (int i = 0; i < key.columns().size(); i++) {
            to.bind(key.targetColumns().get(i), from.variable(key.columns().get(i)));
        }
        String property = table.property("ref-" + String.join(";", Lists.map(key.columns(), Iris::encode)));
        String head = property + "(" + subject + ", " + to.node() + ")";
        // The database promises that the row is there, and its key is all that its IRI needs.
        boolean known = !table.entry().unchecked().contains(key)
                && Set.copyOf(key.targetColumns())
                        .equals(Set.copyOf(target.table().primaryKey()));
        return Optional.of(Notation.rule(
                title + " refers to " + target.title(),
                List.of(head),
                known ? List.of(from.atom()) : List.of(from.atom(), to.atom())));
    }

    /** Rules match values by their lexical forms, and a foreign key by the equality of its types. */
    private static boolean maySpellOtherwise(MappedTable table, ForeignKey key, MappedTable target) {
        List<String> own = types(table, key.columns());
        List<String> theirs = types(target, key.targetColumns());
        return IntStream.range(0, own.size())
                .anyMatch(i -> theirs.get(i).matches(".*citext|interval.*")
                        || (!own.get(i).equals(theirs.get(i))
                                && Stream.of(own.get(i), theirs.get(i))
                                        .anyMatch(type -> type.matches("character\\(.*|date|real|double precision"))));
    }

    /** Of those of the columns that can be read, in the given order. */
    private static List<String> types(MappedTable table, List<String> columns) {
        return columns.stream()
                .flatMap(name -> table.table().columns().stream()
                        .filter(column -> column.name().equals(name)))
                .map(SourceColumn::type)
                .toList();
    }
}
