package dev.virga.generated;

import dev.virga.generated.Table.Column;
import java.util.List;

/** The few templates and names that all rules share, so that their terms overlap. A slot is {@code {name}}. */
final class Templates {
    static final String BASE = "http://ex.org/";

    private static final List<String> ONE_SLOT = List.of(
            BASE + "a/{}",
            BASE + "a/{}",
            BASE + "a/{}",
            BASE + "a/{}",
            BASE + "a/{}",
            BASE + "b/{}",
            BASE + "a/1-{}",
            BASE + "a/{}/b",
            BASE + "{}/1",
            "a/{}");
    private static final List<String> TWO_SLOTS = List.of(
            BASE + "a/{}-{}", BASE + "a/{}-{}", BASE + "a/{}/{}", BASE + "a/{}{}", BASE + "{}/{}", "{}/{}", "{}:{}");

    private final Dice dice;

    Templates(Dice dice) {
        this.dice = dice;
    }

    /** Mostly from the row's identity, and otherwise from any columns. */
    String subject(List<Column> identity, List<Column> columns) {
        return dice.percent(75) ? iriOver(identity) : iri(columns);
    }

    String iri(List<Column> columns) {
        return iriOver(dice.repeat(1, dice.percent(30) ? 2 : 1, i -> dice.pick(columns)));
    }

    private String iriOver(List<Column> slots) {
        return fill(dice.pick(slots.size() == 1 ? ONE_SLOT : TWO_SLOTS), slots);
    }

    /** For blank nodes and literals. */
    String text(List<Column> columns) {
        return fill(dice.pick("x{}", "x{}", "{}-{}", "{}{}"), dice.repeat(2, 2, i -> dice.pick(columns)));
    }

    String predicateTemplate(List<Column> columns) {
        return fill(BASE + "p{}", List.of(dice.pick(columns)));
    }

    String graphTemplate(List<Column> columns) {
        return fill(BASE + "g{}", List.of(dice.pick(columns)));
    }

    /** A column to take as an IRI, by preference one that holds IRIs. */
    Column iriColumn(List<Column> columns) {
        return columns.stream()
                .filter(column -> column.type() == ColumnType.IRIS)
                .findFirst()
                .orElseGet(() -> dice.pick(columns));
    }

    String predicate() {
        return "ex:p" + dice.between(0, 5);
    }

    String className() {
        return dice.pick("ex:C", "ex:D");
    }

    String constantIri() {
        return "<" + BASE + dice.pick("a/1", "a/a", "a/1-2", "b/1") + ">";
    }

    String constantLiteral() {
        return dice.pick("\"a\"", "\"a\"@en", "1", "1.5", "true", "\"01\"^^xsd:integer");
    }

    String datatype() {
        return dice.pick(
                "xsd:integer",
                "xsd:integer",
                "xsd:decimal",
                "xsd:double",
                "xsd:boolean",
                "xsd:date",
                "xsd:string",
                "xsd:int",
                "ex:unit");
    }

    String language() {
        return dice.pick("en", "en", "en-GB", "ja");
    }

    private static String fill(String template, List<Column> slots) {
        String filled = template;
        for (Column slot : slots) {
            filled = filled.replaceFirst("\\{}", "{" + slot.name() + "}");
        }
        return filled;
    }
}
