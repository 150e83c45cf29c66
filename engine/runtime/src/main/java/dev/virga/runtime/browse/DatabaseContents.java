package dev.virga.runtime.browse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.virga.browse.SampleRows;
import dev.virga.browse.SourceTable;
import dev.virga.error.Location;
import dev.virga.languages.project.LoneSource;
import dev.virga.model.Identifier;
import dev.virga.model.Relation;
import dev.virga.model.confine.Confinement;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Table;
import dev.virga.runtime.dialect.Lexical;
import dev.virga.runtime.dialect.Sql;
import dev.virga.runtime.dialect.Tables;
import dev.virga.runtime.source.Metadata;
import dev.virga.runtime.source.Session;
import dev.virga.runtime.source.Sources;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A database, through the read-only sessions that queries use. */
final class DatabaseContents implements Contents {
    private final String source;
    private final Sources sources;

    DatabaseContents(LoneSource source, @Nullable Confinement confinement) {
        this.source = source.name();
        sources = new Sources(source.project(), confinement);
    }

    @Override
    public Inventory inventory() {
        try (Session session = new Session(sources)) {
            return new SystemCatalog(session, source).inventory();
        }
    }

    @Override
    public List<String> searchPath() {
        try (Session session = new Session(sources)) {
            return new SystemCatalog(session, source).searchPath();
        }
    }

    @Override
    public SampleRows rows(SourceTable table, int limit) {
        String schema = requireNonNull(table.schema());
        Relation relation = new Relation.Table(
                Lists.map(List.of(schema, table.name()), name -> new Identifier(name, Identifier.Match.EXACT)));
        try (Session session = new Session(sources)) {
            List<Table.Column> columns = new Metadata(session)
                    .table(source, relation, new Location(table.name(), 0))
                    .columns();
            Sql select = Sql.of(
                    "SELECT @0 FROM @1 LIMIT " + limit,
                    Sql.join(", ", Lists.map(columns, DatabaseContents::beginning)),
                    Tables.stored(schema, table.name()));
            return new SampleRows(
                    Lists.map(columns, Table.Column::name),
                    session.ask(source, Sql.prepare(select), row -> cells(row, columns)));
        }
    }

    /** A value may have a gigabyte, so the database sends just enough to show that it is too long. */
    private static Sql beginning(Table.Column column) {
        int enough = Cells.LONGEST + 1;
        Sql name = Sql.name(column.name());
        return switch (column.type()) {
            case BINARY -> Sql.of("substr(@0, 1, " + enough + ")", name);
            case TEXT, LOOSE_TEXT, OTHER, ZONED_TIME ->
                Sql.of("left(@0, " + enough + ")", Lexical.inSql(column.type(), name));
            case INTEGER, DECIMAL, DOUBLE, BOOLEAN, DATE, TIME, TIMESTAMP, INSTANT, UUID -> name;
        };
    }

    private static List<@Nullable String> cells(ResultSet row, List<Table.Column> columns) throws SQLException {
        List<@Nullable String> cells = new ArrayList<>();
        for (Table.Column column : columns) {
            byte[] raw = row.getBytes(cells.size() + 1);
            cells.add(raw == null ? null : Cells.cut(new String(Lexical.of(column.type(), raw), UTF_8)));
        }
        return cells;
    }

    @Override
    public void close() {
        sources.close();
    }
}
