package dev.virga.languages.rml.source;

import dev.virga.languages.rml.graph.Dialect;
import dev.virga.languages.rml.graph.MappingGraph;
import dev.virga.languages.rml.graph.Resource;
import dev.virga.languages.rml.graph.Value;
import dev.virga.languages.rml.term.LogicalSource;
import dev.virga.languages.syntax.Messages;
import dev.virga.languages.syntax.Surroundings;
import dev.virga.model.Database;
import dev.virga.model.FileFormats;
import dev.virga.model.Identifier.Match;
import dev.virga.model.Relation;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the logical tables and logical sources of a mapping. */
public record Sources(Surroundings surroundings) {
    private static final String[] SQL = {"tableName", "sqlQuery", "query"};
    private static final Map<String, String> SCHEMES = Map.of(
            "postgresql",
            "postgresql:",
            "mysql",
            "mysql:",
            "mariadb",
            "mariadb:",
            "sqlserver",
            "sqlserver:",
            "oracle",
            "oracle:thin:@");

    /** Reads the value of a property such as {@code rml:logicalSource}. */
    public LogicalSource read(Value value) {
        Resource logical = value.resource();
        Optional<Value> formulation = logical.atMostOne("referenceFormulation");
        String keyword = formulation.map(Value::keyword).orElse("");
        boolean database = value.is("logicalTable")
                || logical.has(SQL)
                || keyword.startsWith("SQL2008")
                || logical.all("source").stream().anyMatch(Sources::isDatabase);
        return database ? table(logical, keyword) : new FileSources(surroundings).read(logical);
    }

    private LogicalSource table(Resource logical, String formulation) {
        logical.all("sqlVersion").forEach(Value::iri);
        boolean r2rml = logical.graph().dialect() == Dialect.R2RML;
        Relation relation;
        if (logical.has(SQL) || !formulation.startsWith("SQL2008")) {
            // The older RML names the table beside a query on it.
            Value sql = !r2rml && logical.has("sqlQuery", "query")
                    ? logical.exactlyOne("sqlQuery", "query")
                    : logical.exactlyOne(SQL);
            relation = sql.is("tableName") ? LogicalTable.table(sql) : LogicalTable.query(sql);
        } else {
            Value sql = logical.exactlyOne("iterator");
            relation = formulation.equals("SQL2008Table") ? LogicalTable.table(sql) : LogicalTable.query(sql);
        }
        Database own = logical.atMostOne("source").map(this::database).orElse(null);
        // SQL folds an unquoted name. In RML, and over a query, published mappings rely on an exact match being tried
        // first.
        Match ifUnquoted = r2rml && relation instanceof Relation.Table ? Match.FOLDED : Match.EXACT_THEN_FOLDED;
        return new LogicalTable(surroundings.database(own, logical.location()), relation, ifUnquoted);
    }

    private static boolean isDatabase(Value source) {
        return !source.node().isLiteral()
                && (source.resource().has("d2rq:jdbcDSN")
                        || source.graph()
                                .types(source.node())
                                .anyMatch(type -> type.isURI() && type.getURI().endsWith("#Database")));
    }

    /** Null where the mapping only gives the database a name, and leaves its address to the project. */
    private @Nullable Database database(Value source) {
        if (source.node().isLiteral()
                ? FileFormats.of(source.string()).isPresent()
                : source.resource().has("path", "csvw:url")) {
            throw source.error(
                    Messages.unsupported("SQL over a file") + "; use a logical view, or name a d2rq:Database");
        }
        if (source.node().isLiteral() || !source.resource().has("d2rq:jdbcDSN")) {
            return null;
        }
        Resource database = source.resource();
        if (database.has("null")) {
            throw source.error(Messages.unsupported("rml:null on a database") + "; use NULLIF in a query");
        }
        String name =
                source.node().isURI() ? MappingGraph.shortName(source.node().getURI()) : "database";
        return new Database(name, url(database), text(database, "d2rq:username"), text(database, "d2rq:password"));
    }

    /** Mappings often leave out the start of the address, which the driver's name then gives. */
    private static String url(Resource database) {
        String address = database.exactlyOne("d2rq:jdbcDSN").string().strip();
        String driver = database.atMostOne("d2rq:jdbcDriver").map(Value::string).orElse("");
        if (address.startsWith("jdbc:")) {
            return address;
        }
        if (address.contains("://")) {
            return "jdbc:" + address;
        }
        return SCHEMES.entrySet().stream()
                .filter(scheme -> address.contains("/") && driver.contains(scheme.getKey()))
                .map(scheme -> "jdbc:" + scheme.getValue() + (address.startsWith("//") ? "" : "//") + address)
                .findFirst()
                .orElse(address);
    }

    private static @Nullable String text(Resource database, String property) {
        return database.atMostOne(property).map(Value::string).orElse(null);
    }
}
