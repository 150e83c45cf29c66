package dev.virga.languages.r2rml;

import dev.virga.languages.syntax.Columns;
import dev.virga.languages.syntax.Queries;
import dev.virga.model.Atom;
import dev.virga.model.Identifier.Match;
import dev.virga.model.Relation;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One use of a logical table in a rule. It gathers the columns that term maps ask for, and names their variables. */
final class LogicalTable {
    private static final String NAME = "\\s*+(" + Columns.QUOTED + "|[^\"`.]++)\\s*+";
    private static final Pattern TABLE = Pattern.compile(NAME + "(?:\\." + NAME + ")?(?:\\." + NAME + ")?");
    private final Relation relation;
    private final Columns columns;

    /** The tables of one rule share {@code takenNames}, since a shared variable would join them. */
    LogicalTable(Resource triplesMap, Set<String> takenNames) {
        Resource table = triplesMap.exactlyOne("logicalTable").resource();
        table.all("sqlVersion").forEach(Value::iri);
        Value definition = table.exactlyOne("tableName", "sqlQuery");
        this.relation = definition.is("tableName") ? table(definition) : query(definition);
        this.columns = new Columns(takenNames);
    }

    private static Relation table(Value name) {
        Matcher matcher = TABLE.matcher(name.string());
        if (!matcher.matches()) {
            throw name.error(
                    "'" + name.string() + "' is not a table name, such as orders, sales.orders or \\\"Orders\\\"");
        }
        return new Relation.Table(IntStream.rangeClosed(1, matcher.groupCount())
                .mapToObj(matcher::group)
                .filter(Objects::nonNull)
                .map(part -> Columns.identifier(part.strip(), Match.EXACT_THEN_FOLDED))
                .toList());
    }

    private static Relation query(Value query) {
        String sql = Queries.withoutTerminator(query.string());
        if (sql.isEmpty()) {
            throw query.error("rr:sqlQuery is empty");
        }
        return new Relation.Query(sql);
    }

    Relation relation() {
        return relation;
    }

    /** The variable of a column that {@code origin} names. */
    String variable(String column, Value origin) {
        String name = column.strip();
        if (!Columns.NAME.matcher(name).matches()) {
            throw origin.error("'" + column + "' is not a column name, such as name or \\\"Name\\\"");
        }
        // SQL folds an unquoted name. Over a query, published mappings rely on an exact match being tried first.
        Match ifUnquoted = relation instanceof Relation.Table ? Match.FOLDED : Match.EXACT_THEN_FOLDED;
        return columns.variable(name, ifUnquoted);
    }

    Atom atom(String source) {
        return new Atom(source, relation, columns.bindings());
    }
}
