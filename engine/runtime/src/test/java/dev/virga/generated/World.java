package dev.virga.generated;

import static java.util.stream.Collectors.joining;

import dev.virga.model.FunctionHost;
import dev.virga.testkit.Collation;
import dev.virga.testkit.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A random project in a folder, and its databases. */
final class World implements AutoCloseable {
    private static final String PREFIXES = """
            @prefix ex: <http://ex.org/> .
            @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
            """;

    private final Path folder = Files.createTempDirectory("virga-world");
    private final Map<String, String> files = new LinkedHashMap<>();
    private final Map<String, String> variables = new HashMap<>();
    private final List<TestDatabase> databases = new ArrayList<>();
    private final RandomFunctions functions;

    World(Dice dice) throws IOException {
        functions = new RandomFunctions(dice);
        StringBuilder sources = new StringBuilder();
        StringBuilder mappings = new StringBuilder("  - rules.dl\n");
        Map<String, Table> atoms = new LinkedHashMap<>();
        for (String source : dice.percent(35) ? List.of("one", "two") : List.of("one")) {
            List<Table> tables = createTables(dice, source);
            tables.forEach(table -> atoms.put(source + "." + table.name(), table));
            sources.append("  %s: { url: \"${%s}\" }\n".formatted(source, source));
            if (dice.percent(60)) {
                files.put(source + ".ttl", PREFIXES + new R2rmlRules(dice, source, tables).text());
                mappings.append("  - { file: %s.ttl, source: %s }\n".formatted(source, source));
            }
        }
        if (dice.percent(20)) {
            Table sheet = Table.randomCsv(dice, "sheet");
            atoms.put("sheet", sheet);
            files.put("sheet.csv", sheet.script());
            sources.append("  sheet: { file: sheet.csv }\n");
        }
        DatalogRules rules = new DatalogRules(dice, atoms);
        files.put("rules.dl", PREFIXES + rules.text() + dice.maybe(25, rules::canonical));
        files.putAll(functions.files());
        files.put(
                "virga.yaml",
                "name: generated\nbaseIri: http://ex.org/\n" + RandomFunctions.DECLARATIONS + "sources:\n" + sources
                        + "mappings:\n" + mappings);
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
    }

    Path folder() {
        return folder;
    }

    Map<String, String> variables() {
        return variables;
    }

    FunctionHost functions() {
        return functions;
    }

    private List<Table> createTables(Dice dice, String source) {
        List<Table> tables = dice.repeat(1, 3, i -> Table.random(dice, "t" + i));
        Collation collation = dice.pick(List.of(Collation.values()));
        String script = "-- in a database with " + collation.sql() + "\n" + ColumnType.DEFINITIONS
                + tables.stream().map(Table::script).collect(joining())
                + (source.equals("one") ? functions.script() : "");
        TestDatabase database = TestDatabase.schema(collation).execute(script);
        databases.add(database);
        variables.put(source, database.url());
        files.put(source + ".sql", script);
        return tables;
    }

    /** Every file, which is all that it takes to build the world again by hand. */
    @Override
    public String toString() {
        return files.entrySet().stream()
                .map(file -> "--- " + file.getKey() + "\n"
                        + file.getValue().replaceAll("(z\\d+,.*\n)++", "(600 unused entries)\n"))
                .collect(joining());
    }

    @Override
    public void close() throws IOException {
        databases.forEach(TestDatabase::close);
        for (String file : files.keySet()) {
            Files.delete(folder.resolve(file));
        }
        Files.delete(folder);
    }

    boolean hasCanonicalIris() {
        return files.get("rules.dl").contains("isCanonicalIRIOf");
    }
}
