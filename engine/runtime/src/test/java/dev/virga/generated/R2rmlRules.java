package dev.virga.generated;

import static java.util.stream.Collectors.joining;

import dev.virga.generated.Table.Column;
import java.util.List;

/** Random triples maps over the tables of one source. */
final class R2rmlRules {
    private record TriplesMap(String name, Table table) {}

    private final Dice dice;
    private final Templates templates;
    private final List<TriplesMap> maps;

    R2rmlRules(Dice dice, String source, List<Table> tables) {
        this.dice = dice;
        templates = new Templates(dice);
        maps = dice.repeat(2, 4, i -> new TriplesMap("ex:" + source + "map" + i, dice.pick(tables)));
    }

    String text() {
        return "@prefix rr: <http://www.w3.org/ns/r2rml#> .\n"
                + maps.stream().map(this::triplesMap).collect(joining());
    }

    private String triplesMap(TriplesMap map) {
        Table table = map.table();
        return map.name() + " rr:logicalTable [ " + logicalTable(table) + " ] ;\n  rr:subjectMap [ " + subject(table)
                + dice.maybe(50, () -> " ; rr:class " + templates.className())
                + graphs(table, 20) + " ]"
                + String.join(
                        "",
                        dice.repeat(
                                1,
                                4,
                                i -> " ;\n  rr:predicateObjectMap [ " + predicate(table) + " ; rr:objectMap [ "
                                        + object(table) + " ]" + graphs(table, 12) + " ]"))
                + " .\n";
    }

    private String logicalTable(Table table) {
        String all = "SELECT * FROM " + table.name();
        return dice.either(8, () -> "rr:tableName \"" + table.name() + "\"")
                .or(1, () -> "rr:sqlQuery \"" + all + " WHERE " + column(table) + " IS NOT NULL\"")
                .or(1, () -> "rr:sqlQuery \"" + all + " UNION ALL " + all + "\"")
                .roll();
    }

    private String subject(Table table) {
        return dice.either(16, () -> template(templates.subject(table.identity(), table.columns())))
                .or(2, () -> blankNode(table))
                .or(2, () -> iriColumn(table))
                .or(1, () -> "rr:constant " + templates.constantIri())
                .roll();
    }

    private String predicate(Table table) {
        return dice.either(20, () -> "rr:predicate " + templates.predicate())
                .or(1, () -> "rr:predicate " + templates.predicate() + ", " + templates.predicate())
                .or(2, () -> "rr:predicateMap [ " + template(templates.predicateTemplate(table.columns())) + " ]")
                .roll();
    }

    private String object(Table table) {
        return dice.either(12, () -> columnMap(table))
                .or(2, () -> columnMap(table) + " ; rr:language \"" + templates.language() + "\"")
                .or(3, () -> columnMap(table) + " ; rr:datatype " + templates.datatype())
                .or(1, () -> template(templates.text(table.columns())) + " ; rr:termType rr:Literal")
                .or(6, () -> template(templates.iri(table.columns())))
                .or(2, () -> iriColumn(table))
                .or(1, () -> blankNode(table))
                .or(1, () -> "rr:constant " + dice.pick(templates.constantIri(), templates.constantLiteral()))
                .or(6, () -> reference(table))
                .roll();
    }

    private String reference(Table child) {
        TriplesMap parent = dice.pick(maps);
        List<String> conditions = child.columns().stream()
                .flatMap(left -> parent.table().columns().stream()
                        .filter(right -> left.type().joins(right.type()))
                        .map(right -> " ; rr:joinCondition [ rr:child \"" + left.name() + "\" ; rr:parent \""
                                + right.name() + "\" ]"))
                .toList();
        return conditions.isEmpty()
                ? columnMap(child)
                : "rr:parentTriplesMap " + parent.name()
                        + String.join("", dice.some(conditions, 1, dice.percent(30) ? 2 : 1));
    }

    private String graphs(Table table, int chance) {
        return dice.maybe(
                chance,
                () -> dice.either(3, () -> " ; rr:graph " + dice.pick("ex:g1", "ex:g2"))
                        .or(2, () -> " ; rr:graph ex:g1, " + dice.pick("ex:g2", "rr:defaultGraph"))
                        .or(2, () -> " ; rr:graphMap [ " + template(templates.graphTemplate(table.columns())) + " ]")
                        .or(1, () -> " ; rr:graphMap [ " + iriColumn(table) + " ]")
                        .roll());
    }

    private String blankNode(Table table) {
        return dice.pick(columnMap(table), template(templates.text(table.columns()))) + " ; rr:termType rr:BlankNode";
    }

    private String iriColumn(Table table) {
        Column column = templates.iriColumn(table.columns());
        return "rr:column \"" + column.name() + "\" ; rr:termType rr:IRI";
    }

    private String columnMap(Table table) {
        return "rr:column \"" + column(table) + "\"";
    }

    private String column(Table table) {
        return dice.pick(table.columns()).name();
    }

    private static String template(String text) {
        return "rr:template \"" + text + "\"";
    }
}
