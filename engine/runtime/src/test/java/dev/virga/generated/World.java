package dev.virga.generated;

import static java.util.stream.Collectors.joining;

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
    private static final List<String> ARGUMENTS =
            List.of("1", "2", "3", "01", "-1", "1.5", "a", "A", "b", "a-b", "a b", "é", "true", "2025-03-01", "1.0E0");

    private final Path folder = Files.createTempDirectory("virga-world");
    private final Map<String, String> files = new LinkedHashMap<>();
    private final Map<String, String> variables = new HashMap<>();
    private final List<TestDatabase> databases = new ArrayList<>();

    World(Dice dice) throws IOException {
        StringBuilder sources = new StringBuilder();
        StringBuilder mappings = new StringBuilder();
        for (String source : dice.percent(20) ? List.of("one", "two") : List.of("one")) {
            List<Table> tables = createTables(dice, source);
            sources.append("  %s: { url: \"${%s}\" }\n".formatted(source, source));
            int languages = dice.between(1, 4);
            if (languages != 1) {
                files.put(source + ".ttl", PREFIXES + new R2rmlRules(dice, source, tables).text());
                mappings.append("  - { file: %s.ttl, source: %s }\n".formatted(source, source));
            }
            if (languages != 2) {
                files.put(source + ".dl", PREFIXES + new DatalogRules(dice, source, tables).text());
                mappings.append("  - %s.dl\n".formatted(source));
            }
        }
        files.put("single.csv", tableFunction(dice, "x", ARGUMENTS));
        List<String> few = ARGUMENTS.stream().filter(text -> text.length() == 1).toList();
        files.put(
                "pair.csv",
                tableFunction(
                        dice,
                        "x,y",
                        few.stream()
                                .flatMap(x -> few.stream().map(y -> x + "," + y))
                                .toList()));
        files.put("virga.yaml", """
                name: generated
                baseIri: http://ex.org/
                functions:
                  single: { kind: table, file: single.csv }
                  pair: { kind: table, file: pair.csv }
                  dashed: { kind: template, template: "http://ex.org/a/{x}-{y}" }
                """ + "sources:\n" + sources + "mappings:\n" + mappings);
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

    private List<Table> createTables(Dice dice, String source) {
        List<Table> tables = dice.repeat(1, 3, i -> Table.random(dice, "t" + i));
        Collation collation = dice.pick(List.of(Collation.values()));
        String script = "-- in a database with " + collation.sql() + "\n" + ColumnType.DEFINITIONS
                + tables.stream().map(Table::script).collect(joining());
        TestDatabase database = TestDatabase.schema(collation).execute(script);
        databases.add(database);
        variables.put(source, database.url());
        files.put(source + ".sql", script);
        return tables;
    }

    /** Partial and many-to-one, with values that templates give too. */
    private static String tableFunction(Dice dice, String header, List<String> arguments) {
        return dice.some(arguments, arguments.size() / 2, arguments.size() - 1).stream()
                .map(tuple -> tuple + "," + Templates.BASE + dice.pick("a/1", "a/2", "a/a", "a/1-2", "b/1", "f") + "\n")
                .collect(joining("", header + ",iri\n", ""));
    }

    /** Every file, which is all that it takes to build the world again by hand. */
    @Override
    public String toString() {
        return files.entrySet().stream()
                .map(file -> "--- " + file.getKey() + "\n" + file.getValue())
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
}
