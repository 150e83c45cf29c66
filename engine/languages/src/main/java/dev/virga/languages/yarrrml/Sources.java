package dev.virga.languages.yarrrml;

import dev.virga.languages.project.Yaml;
import dev.virga.languages.syntax.Messages;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;

/** Describes files, tables and queries as logical sources. */
final class Sources {
    private static final Map<String, String> FORMULATIONS = Map.of(
            "csv", "ql:CSV",
            "tsv", "ql:TSV",
            "xlsx", "ql:XLSX",
            "parquet", "ql:Parquet",
            "json", "ql:JSONPath",
            "jsonpath", "ql:JSONPath",
            "xml", "ql:XPath",
            "xpath", "ql:XPath");
    private static final Map<String, String> DRIVERS = Map.of(
            "postgresql", "org.postgresql.Driver",
            "postgres", "org.postgresql.Driver",
            "mysql", "com.mysql.cj.jdbc.Driver",
            "mariadb", "org.mariadb.jdbc.Driver",
            "mssql", "com.microsoft.sqlserver.jdbc.SQLServerDriver",
            "mssqlserver", "com.microsoft.sqlserver.jdbc.SQLServerDriver",
            "oracle", "oracle.jdbc.driver.OracleDriver");
    private static final Map<String, String> UNSUPPORTED = Map.of(
            "wot", "a Web of Things source",
            "sparql", "a SPARQL endpoint as a source",
            "sparql11", "a SPARQL endpoint as a source",
            "remotefile", "a remote file",
            "css3", "HTML as a source",
            "xquery", "XQuery");

    private final Map<String, Yaml> declared;
    private final Names names;

    Sources(Keys document, Names names) {
        this.declared = document.named("sources");
        this.names = names;
    }

    List<Keys> of(Keys mapping) {
        Yaml sources = mapping.get("sources");
        List<Yaml> items = sources.items();
        if (items.isEmpty()) {
            throw sources.error("a mapping needs a source, as in sources: [[people.csv~csv]]");
        }
        boolean oneShortcut = items.size() == 2
                && Shortcuts.hasFormulation(items.getFirst())
                && isName(items.getLast())
                && !declared.containsKey(items.getLast().text());
        return (oneShortcut ? List.of(sources) : items)
                .stream().map(this::resolved).map(Shortcuts::source).toList();
    }

    private static boolean isName(Yaml source) {
        return Shortcuts.isText(source) && !Shortcuts.hasFormulation(source);
    }

    private Yaml resolved(Yaml source) {
        if (!isName(source)) {
            return source;
        }
        Yaml found = declared.get(source.text());
        if (found == null) {
            throw source.error(Messages.unknown("source", source.text(), declared.keySet()));
        }
        return found;
    }

    void describe(Keys source, Description triplesMap) {
        List.of("type", "referenceFormulation", "queryFormulation")
                .forEach(key -> source.find(key).ifPresent(Sources::requireSupported));
        if (!source.has("table") && !source.has("query")) {
            file(source, triplesMap.child("rml:logicalSource", source.owner()));
            return;
        }
        source.forbid("a table or a query", "iterator", "delimiter", "encoding", "compression");
        Description logical =
                triplesMap.child(source.has("access") ? "rml:logicalSource" : "rr:logicalTable", source.owner());
        if (source.has("table")) {
            source.forbid("a source that has a table", "query");
            copy(source, "table", logical, "rr:tableName");
        }
        copy(source, "query", logical, source.has("access") ? "rml:query" : "rr:sqlQuery");
        if (source.has("access")) {
            database(source, logical.child("rml:source", source.get("access")));
        } else {
            source.forbid("a source without 'access', which reads the project's database", "credentials");
        }
    }

    private void database(Keys source, Description database) {
        database.term("rdf:type", "d2rq:Database", source.owner());
        copy(source, "access", database, "d2rq:jdbcDSN");
        source.find("type").ifPresent(type -> database.text("d2rq:jdbcDriver", choice("type", type, DRIVERS), type));
        source.find("credentials").ifPresent(given -> {
            Keys credentials = Keys.of(given, "username", "password");
            copy(credentials, "username", database, "d2rq:username");
            copy(credentials, "password", database, "d2rq:password");
        });
    }

    private void file(Keys source, Description logical) {
        source.find("type").ifPresent(type -> {
            if (!List.of("localfile", "csvw").contains(lowerCase(type))) {
                throw type.error("a source needs the key 'table' or the key 'query', unless its type is localfile");
            }
        });
        source.forbid("a file", "credentials", "queryFormulation");
        Yaml access = source.get("access");
        if (source.has("delimiter")) {
            Description table = logical.child("rml:source", access);
            table.term("rdf:type", "csvw:Table", access);
            copy(source, "access", table, "csvw:url");
            copy(source, "delimiter", table.child("csvw:dialect", access), "csvw:delimiter");
        } else {
            copy(source, "access", logical, "rml:source");
        }
        copy(source, "encoding", logical, "rml:encoding");
        copy(source, "iterator", logical, "rml:iterator");
        source.find("referenceFormulation")
                .ifPresent(name -> logical.term(
                        "rml:referenceFormulation", choice("reference formulation", name, FORMULATIONS), name));
    }

    private void copy(Keys keys, String key, Description to, String property) {
        keys.find(key).ifPresent(value -> to.text(property, names.setting(value), value));
    }

    private static void requireSupported(Yaml name) {
        String feature = UNSUPPORTED.get(lowerCase(name));
        if (feature != null) {
            throw name.error(Messages.unsupported(feature + " ('" + name.text() + "')"));
        }
    }

    private static String choice(String kind, Yaml name, Map<String, String> choices) {
        String chosen = choices.get(lowerCase(name));
        if (chosen == null) {
            throw name.error(Messages.unknown(kind, name.text(), new TreeSet<>(choices.keySet())));
        }
        return chosen;
    }

    private static String lowerCase(Yaml name) {
        return name.text().toLowerCase(Locale.ROOT);
    }
}
