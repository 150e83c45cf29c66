package dev.virga.languages.r2rml;

import dev.virga.languages.syntax.Queries;
import dev.virga.model.Atom;
import dev.virga.model.Identifier;
import dev.virga.model.Identifier.Match;
import dev.virga.model.Relation;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One use of a logical table in a rule. It gathers the columns that term maps ask for, and names their variables. */
final class LogicalTable {
    private static final String QUOTED = "\"(?:[^\"]|\"\")++\"|`(?:[^`]|``)++`";
    private static final Pattern COLUMN = Pattern.compile(QUOTED + "|[^\"`]++");
    private static final String NAME = "\\s*+(" + QUOTED + "|[^\"`.]++)\\s*+";
    private static final Pattern TABLE = Pattern.compile(NAME + "(?:\\." + NAME + ")?(?:\\." + NAME + ")?");
    private final Relation relation;
    private final Set<String> takenNames;
    private final Map<Identifier, String> variables = new LinkedHashMap<>();

    /** The tables of one rule share {@code takenNames}, since a shared variable would join them. */
    LogicalTable(Resource triplesMap, Set<String> takenNames) {
        Resource table = triplesMap.exactlyOne("logicalTable").resource();
        table.all("sqlVersion").forEach(Value::iri);
        Value definition = table.exactlyOne("tableName", "sqlQuery");
        this.relation = definition.is("tableName") ? table(definition) : query(definition);
        this.takenNames = takenNames;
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
                .map(part -> identifier(part.strip(), Match.EXACT_THEN_FOLDED))
                .toList());
    }

    private static Relation query(Value query) {
        String sql = Queries.withoutTerminator(query.string());
        if (sql.isEmpty()) {
            throw query.error("rr:sqlQuery is empty");
        }
        return new Relation.Query(sql);
    }

    private static Identifier identifier(String name, Match ifUnquoted) {
        String quote = name.substring(0, 1);
        return quote.equals("\"") || quote.equals("`")
                ? new Identifier(name.substring(1, name.length() - 1).replace(quote + quote, quote), Match.EXACT)
                : new Identifier(name, ifUnquoted);
    }

    Relation relation() {
        return relation;
    }

    /** The variable of a column that {@code origin} names. */
    String variable(String column, Value origin) {
        String name = column.strip();
        if (!COLUMN.matcher(name).matches()) {
            throw origin.error("'" + column + "' is not a column name, such as name or \\\"Name\\\"");
        }
        // SQL folds an unquoted name. Over a query, published mappings rely on an exact match being tried first.
        Match ifUnquoted = relation instanceof Relation.Table ? Match.FOLDED : Match.EXACT_THEN_FOLDED;
        return variables.computeIfAbsent(identifier(name, ifUnquoted), this::freshName);
    }

    private String freshName(Identifier column) {
        String name = column.text();
        for (int suffix = 2; !takenNames.add(name); suffix++) {
            name = column.text() + "_" + suffix;
        }
        return name;
    }

    Atom atom(String source) {
        List<Atom.Binding> bindings = new ArrayList<>();
        variables.forEach((column, variable) -> bindings.add(new Atom.Column(column, variable)));
        return new Atom(source, relation, List.copyOf(bindings));
    }
}
