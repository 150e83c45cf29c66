package dev.virga.generated;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;

/** Puts SELECT and its modifiers around a pattern, in ways that leave only one right answer. */
final class Selects {
    private final Dice dice;
    private final Names names;
    private final Patterns patterns;

    Selects(Dice dice, Names names, Patterns patterns) {
        this.dice = dice;
        this.names = names;
        this.patterns = patterns;
    }

    /** A query or subquery; {@code from} is its dataset clause, if it has one. */
    String over(Pattern pattern, String from) {
        String where = " " + from + "WHERE { " + pattern.text() + " }";
        if (pattern.variables().isEmpty()) {
            return "SELECT *" + where;
        }
        return dice.either(4, () -> "SELECT *" + where)
                .or(4, () -> "SELECT " + distinct(50) + list(dice.some(pattern.variables(), 1, 3)) + where)
                .or(
                        1,
                        () -> "SELECT " + distinct(50) + "(" + new Expressions(dice, pattern).term() + " AS ?"
                                + names.fresh() + ")" + where)
                .or(3, () -> ordered(pattern, where))
                .or(4, () -> grouped(pattern, where))
                .roll();
    }

    private String ordered(Pattern pattern, String where) {
        List<String> keys = dice.some(
                pattern.variables().stream().filter(pattern::isOrdered).toList(), 1, 3);
        if (keys.isEmpty()) {
            return "SELECT DISTINCT *" + where;
        }
        return dice.either(1, () -> "SELECT *" + where + orderBy(keys))
                .or(3, () -> "SELECT " + distinct(40) + list(keys) + where + orderBy(keys) + slice())
                .or(1, () -> "SELECT ?" + keys.getLast() + where + orderBy(keys) + slice())
                .roll();
    }

    private String grouped(Pattern pattern, String where) {
        List<String> keys = dice.some(pattern.exactVariables(), dice.percent(30) ? 0 : 1, dice.percent(70) ? 1 : 2);
        List<String> columns =
                new ArrayList<>(keys.stream().map(key -> "?" + key).toList());
        List<String> conditions = new ArrayList<>(columns);
        if (dice.percent(12)) {
            String name = names.fresh();
            columns.add("?" + name);
            conditions.add("(" + new Expressions(dice, pattern).term() + " AS ?" + name + ")");
        }
        columns.addAll(dice.repeat(1, 2, i -> "(" + aggregate(pattern, keys) + " AS ?" + names.computed() + ")"));
        String select = "SELECT " + String.join(" ", columns);
        String grouping = (conditions.isEmpty() ? "" : " GROUP BY " + String.join(" ", conditions))
                + dice.maybe(15, () -> " HAVING(COUNT(*) " + dice.pick("> 1", "< 3", "= 1") + ")");
        return select
                + where
                + grouping
                + dice.maybe(
                        30,
                        () -> patterns.solved("{ " + select + " { " + pattern.text() + " }" + grouping + " }")
                                .filter(groups -> groups.variables().stream().allMatch(groups::isOrdered))
                                .map(groups -> orderBy(groups.variables().reversed()) + slice())
                                .orElse(""));
    }

    private String aggregate(Pattern pattern, List<String> keys) {
        Expressions expressions = new Expressions(dice, pattern);
        String name = expressions.exactVariable();
        boolean total = pattern.isAlwaysBound(name) && !pattern.hasBlankNode(name);
        return dice.either(4, () -> "COUNT(" + distinct(15) + "*)")
                .or(5, () -> "COUNT(" + distinct(50) + "?" + name + ")")
                .or(4, () -> dice.pick("SUM(", "SUM(", "AVG(") + distinct(20) + expressions.numericVariable() + ")")
                .or(1, () -> "SUM(" + expressions.number() + ")")
                .or(total && pattern.isOrdered(name) ? 6 : 0, () -> dice.pick("MIN(?", "MAX(?") + name + ")")
                // The order of its parts is not fixed, but its length is.
                .or(
                        total ? 1 : 0,
                        () -> "STRLEN(GROUP_CONCAT(" + distinct(30) + "STR(?" + name + "); SEPARATOR=\"||\"))")
                .or(keys.isEmpty() ? 0 : 1, () -> "SAMPLE(?" + dice.pick(keys) + ")")
                .roll();
    }

    private String orderBy(List<String> keys) {
        return keys.stream()
                .map(key -> dice.percent(40) ? "DESC(?" + key + ")" : "?" + key)
                .collect(joining(" ", " ORDER BY ", ""));
    }

    private String slice() {
        return dice.maybe(65, () -> " LIMIT " + dice.between(1, 5))
                + dice.maybe(25, () -> " OFFSET " + dice.between(0, 2));
    }

    private String distinct(int chance) {
        return dice.maybe(chance, () -> "DISTINCT ");
    }

    private static String list(List<String> variables) {
        return variables.stream().map(variable -> "?" + variable).collect(joining(" "));
    }
}
