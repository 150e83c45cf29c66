package dev.virga.languages.rml.source;

import dev.virga.languages.rml.graph.Value;
import dev.virga.languages.rml.term.Iteration;
import dev.virga.languages.rml.term.LogicalSource;
import dev.virga.languages.rml.term.RuleBody;
import dev.virga.languages.syntax.Columns;
import dev.virga.languages.syntax.Queries;
import dev.virga.model.Identifier;
import dev.virga.model.Identifier.Match;
import dev.virga.model.Relation;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A table or a query of a database.
 *
 * @param ifUnquoted how a column's name is matched when it has no quotes
 */
record LogicalTable(String source, Relation relation, Match ifUnquoted) implements LogicalSource {
    private static final String NAME = "\\s*+(" + Columns.QUOTED + "|[^\"`.]++)\\s*+";
    private static final Pattern TABLE = Pattern.compile(NAME + "(?:\\." + NAME + ")?(?:\\." + NAME + ")?");

    static Relation table(Value name) {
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

    static Relation query(Value query) {
        String sql = Queries.withoutTerminator(query.string());
        if (sql.isEmpty()) {
            throw query.error(query.property() + " is empty");
        }
        return new Relation.Query(sql);
    }

    @Override
    public Iteration use(RuleBody body) {
        Map<Identifier, String> variables = new HashMap<>();
        Scan scan = new Scan(source, relation, body);
        return scan.iteration(
                (reference, origin) -> variables.computeIfAbsent(column(reference, origin), scan::column));
    }

    private Identifier column(String reference, Value origin) {
        String name = reference.strip();
        if (!Columns.NAME.matcher(name).matches()) {
            throw origin.error("'" + reference + "' is not a column name, such as name or \\\"Name\\\"");
        }
        return Columns.identifier(name, ifUnquoted);
    }
}
