package dev.virga.generated;

import static java.util.stream.Collectors.joining;

import dev.virga.functions.Functions;
import dev.virga.model.Evaluator;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.FunctionHost;
import dev.virga.model.Iris;
import dev.virga.model.Traits;
import dev.virga.model.UriFunction;
import dev.virga.planner.plan.Lists;
import dev.virga.plugin.Match;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A world's URI functions. All are declared as tables, but some are then hidden behind an evaluator, as a plugin is: the
 * planner sees only what they declare, and what their inverse tells.
 */
final class RandomFunctions implements FunctionHost {
    /** Those of one argument. */
    static final List<String> UNARY =
            List.of("single", "single", "unique", "blind", "wide", "wide", "whole", "folded", "listed");

    static final String DECLARATIONS = """
            functions:
              single: { kind: table, file: single.csv }
              unique: { kind: table, file: unique.csv }
              blind: { kind: table, file: blind.csv }
              wide: { kind: table, file: wide.csv }
              whole: { kind: table, file: single.csv }
              folded: { kind: table, file: folded.csv, normalize: [trim, casefold] }
              listed: { kind: table, source: one, query: "SELECT x, iri FROM listed" }
              pair: { kind: table, file: pair.csv }
              dashed: { kind: template, template: "http://ex.org/a/{x}-{y}" }
            """;

    private static final List<String> ARGUMENTS = List.of(
            "1", "2", "3", "01", "-1", "1.5", "a", "A", "b", "a-b", "a b", "é", "É", "true", "2025-03-01", "1.0E0");
    private static final List<String> IRIS =
            Lists.map(List.of("a/1", "a/2", "a/a", "a/1-2", "b/1", "f"), path -> Templates.BASE + path);

    private final Dice dice;
    private final Map<String, String> files = new LinkedHashMap<>();
    private final boolean hidesMore;
    private final boolean wholeIsInjective;
    private final int widening;

    RandomFunctions(Dice dice) {
        this.dice = dice;
        hidesMore = dice.percent(50);
        wholeIsInjective = dice.percent(50);
        widening = dice.between(0, 4);
        List<String> few = ARGUMENTS.stream().filter(text -> text.length() == 1).toList();
        // A large table is not sent whole.
        String unused = dice.maybe(
                50,
                () -> IntStream.range(0, 600)
                        .mapToObj(i -> "z" + i + ",urn:z:" + i + "\n")
                        .collect(joining()));
        files.put("single.csv", table("x", ARGUMENTS) + unused);
        files.put("blind.csv", table("x", ARGUMENTS));
        files.put("wide.csv", table("x", ARGUMENTS));
        files.put("folded.csv", table("x", List.of("1", "2", "A", "b", "é", "TRUE")));
        files.put(
                "pair.csv",
                table(
                        "x,y",
                        few.stream()
                                .flatMap(x -> few.stream().map(y -> x + "," + y))
                                .toList()));
        files.put(
                "unique.csv",
                Lists.zip(dice.some(few, 6, 6), IRIS).entrySet().stream()
                        .map(entry -> entry.getKey() + "," + entry.getValue() + "\n")
                        .collect(joining("", "x,iri\n", unused)));
    }

    Map<String, String> files() {
        return files;
    }

    /** Makes the table of {@code listed}, which repeats a row and has one that is no IRI. */
    String script() {
        return table("x", ARGUMENTS)
                .lines()
                .skip(1)
                .map(line -> "('" + line.replace(",", "', '") + "')")
                .collect(joining(
                        ", ",
                        "CREATE TABLE listed (x text, iri text); INSERT INTO listed VALUES ('0', 'no iri'), ('12', NULL), ",
                        "; INSERT INTO listed SELECT * FROM listed WHERE x = '1';\n"));
    }

    /** Partial and many-to-one, with values that templates give too. */
    private String table(String header, List<String> arguments) {
        return dice.some(arguments, arguments.size() / 2, arguments.size() - 1).stream()
                .map(tuple -> tuple + "," + dice.pick(IRIS) + "\n")
                .collect(joining("", header + ",iri\n", ""));
    }

    @Override
    public UriFunction load(String name, FunctionDefinition definition) {
        UriFunction loaded = new Functions().load(name, definition);
        if (!(loaded instanceof UriFunction.Table table)) {
            return loaded;
        }
        Function<List<String>, String> entry = table.entries()::get;
        Function<String, List<List<Match>>> wide =
                iri -> Lists.map(table.inverse(iri), exact -> Lists.map(exact, this::widen));
        return switch (name) {
            case "blind" -> hidden(name, Traits.NONE, entry, iri -> null);
            case "wide" -> hidden(name, Traits.NONE, entry, wide);
            case "whole" ->
                hidden(
                        name,
                        new Traits(wholeIsInjective, true, Templates.BASE + "a/"),
                        tuple -> Templates.BASE + "a/"
                                + Iris.encode(
                                        wholeIsInjective
                                                ? tuple.getFirst()
                                                : tuple.getFirst().replaceAll("(?<=.).", "")),
                        iri -> null);
            case "unique", "pair" -> hidesMore ? hidden(name, table.traits(), entry, wide) : table;
            default -> table;
        };
    }

    private Match widen(Match exact) {
        String value = ((Match.Equal) exact).value();
        return switch ((value.hashCode() & 0xFF) * widening % 5) {
            case 1 -> new Match.Like(value.charAt(0) + "%", false);
            case 2 -> new Match.Like("%" + value.toUpperCase(Locale.ROOT), true);
            case 3 ->
                value.matches("-?\\d+")
                        ? new Match.BetweenNumbers(BigDecimal.valueOf(-1), new BigDecimal(value))
                        : new Match.Between(value, value);
            case 4 -> new Match.Any();
            default -> exact;
        };
    }

    private static UriFunction hidden(
            String name,
            Traits traits,
            Function<List<String>, String> forward,
            Function<String, List<List<Match>>> inverse) {
        return new UriFunction.Computed(name, traits, OptionalInt.empty(), true, new Evaluator() {
            @Override
            public List<Optional<String>> forward(List<List<String>> tuples) {
                return Lists.map(tuples, forward.andThen(Optional::ofNullable));
            }

            @Override
            public List<Optional<List<List<Match>>>> inverse(List<String> iris) {
                return Lists.map(iris, inverse.andThen(Optional::ofNullable));
            }
        });
    }
}
