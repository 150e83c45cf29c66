package dev.virga.planner.plan;

import dev.virga.model.Relation;
import dev.virga.planner.plan.Expression.Constant;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Rows that a plan can scan, with what is known about them. Two scans read the same rows if they share the object. */
public final class Table {
    /** The column that {@link Numbered} adds. No database column can have an empty name. */
    public static final String ORDINAL = "";

    /** The source of the tables that the mediator holds. No source of a project has an empty name. */
    public static final String MEDIATOR = "";

    /** {@code nativeType} is the database's own name for the type; {@code collation} is empty unless it has its own. */
    public record Column(String name, ValueType type, String nativeType, boolean nullable, String collation) {
        public Column(String name, ValueType type, String nativeType, boolean nullable) {
            this(name, type, nativeType, nullable, "");
        }
    }

    public sealed interface Origin {}

    /** {@code physical} is false for a view. */
    public record Stored(String source, String schema, String name, boolean physical) implements Origin {}

    public record Derived(String source, String sql) implements Origin {}

    /** The rows of a project's file, which the mediator loads. */
    public record File(String name) implements Origin {}

    /** Rows that the mediator holds, under this name, while one query runs. */
    public record Held(String name) implements Origin {}

    /** The arguments of a call and their IRIs, which are found when the query runs. */
    public record Pending(Expression.Apply call) implements Origin {}

    /** The distinct rows of a plan, sorted if they are to be ranked, and the columns that an operation adds when the query runs. */
    public record View(Select rows, Relation.View.Operation operation) implements Origin {}

    /** Another table with each row's position, in an order that all scans agree on. */
    public record Numbered(Table table) implements Origin {}

    /** Rows that Virga holds, and sends to whichever database needs them. */
    public record Inline(List<List<Constant>> rows) implements Origin {}

    private final String name;
    private final Origin origin;
    private final List<Column> columns;
    private final List<List<String>> keys;

    /** No two rows agree on all columns of a key, unless one of those is NULL. */
    public Table(String name, Origin origin, List<Column> columns, List<List<String>> keys) {
        this.name = name;
        this.origin = origin;
        this.columns = columns;
        this.keys = keys;
    }

    /** Columns that can hold these values. */
    public static List<Column> columnsFor(List<? extends Expression> values) {
        return IntStream.range(0, values.size())
                .mapToObj(i -> new Column("c" + i, values.get(i).type(), "", true))
                .toList();
    }

    public String name() {
        return name;
    }

    public Origin origin() {
        return origin;
    }

    public List<Column> columns() {
        return columns;
    }

    public List<List<String>> keys() {
        return keys;
    }

    public Optional<String> source() {
        return switch (origin) {
            case Stored stored -> Optional.of(stored.source());
            case Derived derived -> Optional.of(derived.source());
            case Numbered numbered -> numbered.table().source();
            case File file -> Optional.of(MEDIATOR);
            case Held held -> Optional.of(MEDIATOR);
            case View view -> Optional.of(MEDIATOR);
            case Pending pending -> Optional.empty();
            case Inline inline -> Optional.empty();
        };
    }

    /** The file that it reads, numbered or not. */
    public Optional<File> file() {
        return switch (origin) {
            case File file -> Optional.of(file);
            case Numbered(Table rows) -> rows.file();
            default -> Optional.empty();
        };
    }

    public Table numbered() {
        Column ordinal = new Column(ORDINAL, ValueType.INTEGER, "", false);
        return new Table(name, new Numbered(this), Lists.plus(columns, ordinal), Lists.plus(keys, List.of(ORDINAL)));
    }
}
