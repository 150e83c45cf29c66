package dev.virga.generated;

import static java.util.stream.Collectors.joining;

import dev.virga.generated.ColumnType.Family;
import dev.virga.generated.Table.Column;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Random Datalog rules over the tables of all sources. They call the {@link RandomFunctions}. */
final class DatalogRules {
    /** The types whose pools are written in their lexical forms, and so can stand in a comparison. */
    private static final Set<ColumnType> SPELLED = Set.of(
            ColumnType.TEXT,
            ColumnType.DIGITS,
            ColumnType.BOOLEAN,
            ColumnType.DATE,
            ColumnType.TIME,
            ColumnType.TIMESTAMP,
            ColumnType.UUID,
            ColumnType.CASELESS);

    private final Dice dice;
    private final Templates templates;
    private final Map<String, Table> tables;

    /** Each table is under the name that an atom calls it. */
    DatalogRules(Dice dice, Map<String, Table> tables) {
        this.dice = dice;
        this.tables = tables;
        templates = new Templates(dice);
    }

    String text() {
        return String.join("", dice.repeat(2, 4, i -> rule()));
    }

    /** Rules that give canonical IRIs to some of the IRIs that the others give, and often two to one. */
    String canonical() {
        return String.join("", dice.repeat(1, dice.percent(20) ? 2 : 1, i -> {
            List<Column> variables = new ArrayList<>();
            String body = atom(anyTable(), "?a", variables, "");
            String alias = dice.percent(70) ? "<" + templates.iri(variables) + ">" : iri(variables);
            return "<https://w3id.org/obda/vocabulary#isCanonicalIRIOf>(" + iri(variables) + ", " + alias + ") :- "
                    + body + " .\n";
        }));
    }

    private String anyTable() {
        return dice.pick(List.copyOf(tables.keySet()));
    }

    private String rule() {
        String table = anyTable();
        List<Column> variables = new ArrayList<>();
        List<String> body = new ArrayList<>();
        // A row's ordinal is arbitrary, so it may only show in a blank node that belongs to its table.
        boolean numbered = dice.percent(5);
        body.add(atom(table, "?a", variables, numbered ? ", @row: ?row" : ""));
        List<Column> identity =
                List.copyOf(variables.subList(0, tables.get(table).identity().size()));
        if (dice.percent(30)) {
            body.add(atom(anyTable(), "?b", variables, ""));
        }
        if (dice.percent(35)) {
            body.add(comparison(variables));
        }
        String subject = numbered ? "_:" + table.replace(".", "") + "row{?row}" : subject(identity, variables);
        List<String> head =
                dice.repeat(1, 4, i -> headAtom(dice.percent(90) ? subject : resource(variables), variables));
        return String.join(",\n", head) + "\n  :- " + String.join(", ", body) + " .\n";
    }

    /** Adds the atom's new variables to the list. If it is not the first atom, it mostly shares one. */
    private String atom(String name, String prefix, List<Column> variables, String extra) {
        Table table = tables.get(name);
        List<Column> earlier = List.copyOf(variables);
        Column shared = dice.pick(table.columns());
        List<String> bindings = new ArrayList<>();
        for (Column column : table.columns()) {
            if (!earlier.isEmpty() && column.equals(shared) && dice.percent(90)) {
                List<Column> alike = earlier.stream()
                        .filter(variable -> variable.type().joins(column.type()))
                        .toList();
                bindings.add(column.name() + ": "
                        + dice.pick(alike.isEmpty() || dice.percent(20) ? earlier : alike)
                                .name());
            } else {
                variables.add(new Column(prefix + column.name(), column.type()));
                bindings.add(column.name() + ": " + prefix + column.name());
            }
        }
        return bindings.stream().collect(joining(", ", name + "(", extra + ")"));
    }

    private String comparison(List<Column> variables) {
        Column left = dice.pick(variables);
        ColumnType type = left.type();
        boolean numeric = type.family() == Family.NUMBER || type == ColumnType.DOUBLE || type == ColumnType.REAL;
        List<Column> others = variables.stream()
                .filter(other -> other.type().joins(type)
                        || (type.family() == Family.NUMBER && other.type() == ColumnType.DIGITS))
                .toList();
        if (type == ColumnType.EXTREME || others.isEmpty()) {
            return "1 < 2";
        }
        String right = dice.either(1, () -> dice.pick(others).name())
                .or(numeric || type == ColumnType.DIGITS ? 4 : 0, () -> dice.pick("1", "2", "0", "1.5", "-1"))
                .or(SPELLED.contains(type) ? 4 : 0, () -> '"' + dice.pick(type.pool()) + '"')
                .roll();
        return left.name() + " " + dice.pick("=", "!=", "!=", "<", "<=", ">", ">=") + " " + right;
    }

    private String headAtom(String subject, List<Column> variables) {
        return dice.either(3, () -> templates.className() + "(" + subject + ")")
                .or(14, () -> templates.predicate() + "(" + subject + ", " + object(variables) + ")")
                .or(
                        1,
                        () -> "<" + templates.predicateTemplate(variables) + ">(" + subject + ", " + object(variables)
                                + ")")
                .roll();
    }

    private String subject(List<Column> identity, List<Column> variables) {
        return dice.percent(50) ? "<" + templates.subject(identity, variables) + ">" : resource(variables);
    }

    private String resource(List<Column> variables) {
        return dice.percent(10) ? "_:" + templates.text(variables) : iri(variables);
    }

    private String iri(List<Column> variables) {
        return dice.either(6, () -> "<" + templates.iri(variables) + ">")
                .or(2, () -> "<{" + templates.iriColumn(variables).name() + "}>")
                .or(12, () -> dice.pick(RandomFunctions.UNARY) + "(" + variable(variables) + ")")
                .or(2, () -> "pair(" + variable(variables) + ", " + variable(variables) + ")")
                .or(2, () -> "dashed(" + variable(variables) + ", " + variable(variables) + ")")
                .or(1, templates::constantIri)
                .roll();
    }

    private String object(List<Column> variables) {
        return dice.either(10, () -> variable(variables))
                .or(2, () -> variable(variables) + "@" + templates.language())
                .or(3, () -> variable(variables) + "^^" + templates.datatype())
                .or(1, () -> '"' + templates.text(variables) + '"')
                .or(1, templates::constantLiteral)
                .or(10, () -> resource(variables))
                .roll();
    }

    private String variable(List<Column> variables) {
        return dice.pick(variables).name();
    }
}
