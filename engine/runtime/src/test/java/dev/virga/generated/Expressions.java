package dev.virga.generated;

import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.sparql.expr.NodeValue;

/**
 * Random expressions over the solutions of a pattern, with type errors and unbound variables among them.
 *
 * <p>Jena departs from SPARQL in four places, which are left out: STR of a blank node is no error, NaN is greater than
 * every number, negative zero is less than zero, and an ill-typed literal has no truth value.
 */
final class Expressions {
    /** Terms that are close to those in the graph, or that fit no column. */
    static final List<String> STRANGERS = List.of(
            "1",
            "2",
            "01",
            "1.0",
            "1.5",
            "1.50",
            "1e0",
            "1.0E0",
            "99999999999999999999",
            "true",
            "\"1\"",
            "\"a\"",
            "\"A\"",
            "\"a \"",
            "\"\"",
            "\"a\"@en",
            "\"o'k\"",
            "\"a\"^^xsd:integer",
            "\"1\"^^xsd:boolean",
            "\"2025-03-01\"^^xsd:date",
            "\"2025-02-30\"^^xsd:date",
            "\"2025-03-01T17:30:00+09:00\"^^xsd:dateTime",
            "<http://ex.org/a/1>",
            "<http://ex.org/a/01>",
            "<http://ex.org/a/%31>",
            "<http://ex.org/a/a%2fb>",
            "<http://ex.org/a/a-b-a>",
            "<http://ex.org/a/1--1>",
            "<http://ex.org/a/99999999999>",
            "<http://ex.org/a/%C3%A9>",
            "<http://ex.org/a/>",
            "ex:nothing");

    private final Dice dice;
    private final Pattern scope;

    Expressions(Dice dice, Pattern scope) {
        this.dice = dice;
        this.scope = scope;
    }

    String test() {
        return dice.either(10, this::simpleTest)
                .or(2, () -> "!(" + test() + ")")
                .or(3, () -> "(" + test() + dice.pick(" && ", " || ", " || ") + test() + ")")
                .roll();
    }

    private String simpleTest() {
        String name = exactVariable();
        String x = "?" + name;
        String other = exactVariable();
        boolean hasTruth = scope.terms(name).stream()
                .allMatch(term -> !term.isLiteral()
                        || (term.getLiteralLanguage().isEmpty()
                                && term.getLiteral().isWellFormed()));
        return dice.either(scope.isAlwaysBound(name) ? 1 : 8, () -> dice.pick("", "!") + "BOUND(" + x + ")")
                .or(6, () -> x + dice.pick(" = ", " != ") + constant(name))
                .or(6, () -> comparison(name))
                .or(3, () -> x + dice.pick(" = ", " != ") + "?" + other)
                .or(scope.hasNaN(name) || scope.hasNaN(other) ? 0 : 2, () -> x + ordering() + "?" + other)
                .or(2, () -> "sameTerm(" + x + ", " + dice.pick(constant(name), "?" + other) + ")")
                .or(
                        3,
                        () -> x + dice.pick(" IN (", " NOT IN (")
                                + String.join(", ", dice.repeat(0, 3, i -> constant(name))) + ")")
                .or(3, () -> dice.pick("isIRI", "isBlank", "isLiteral", "isNumeric") + "(" + x + ")")
                .or(1, () -> "DATATYPE(" + x + ") = xsd:" + dice.pick("integer", "string", "decimal", "double"))
                .or(
                        1,
                        () -> dice.pick(
                                "LANG(" + x + ") = \"en\"",
                                "LANG(" + x + ") = \"\"",
                                "langMatches(LANG(" + x + "), \"EN\")"))
                .or(6, () -> stringTest(name))
                // No sum or quotient lands on these, so rounding cannot decide.
                .or(3, () -> number() + " < " + dice.pick("0.73", "2.37", "-0.31", "41.3"))
                .or(hasTruth ? 1 : 0, () -> x)
                .roll();
    }

    private String comparison(String name) {
        String constant = constant(name);
        if (constant.contains("NaN") || scope.hasNaN(name)) {
            return "?" + name + " < 1";
        }
        return dice.percent(80) ? "?" + name + ordering() + constant : constant + ordering() + "?" + name;
    }

    private String ordering() {
        return dice.pick(" < ", " <= ", " > ", " >= ");
    }

    private String stringTest(String name) {
        String text = text(name);
        String piece = dice.pick(
                "\"a\"", "\"A\"", "\"1\"", "\"-\"", "\"%\"", "\"_\"", "\"\"", "\"http://ex.org/a/\"", "\"é\"");
        return dice.either(5, () -> dice.pick("CONTAINS(", "STRSTARTS(", "STRENDS(") + text + ", " + piece + ")")
                .or(
                        2,
                        () -> "REGEX(" + text + ", "
                                + dice.pick("\"^a\"", "\"[0-9]$\"", "\"a.b\"", "\"É|B\", \"i\"", "\"[a-z]-\"") + ")")
                .or(
                        2,
                        () -> text
                                + dice.pick(" = ", " != ", " < ", " >= ")
                                + dice.pick(piece, "STR(" + constant(name) + ")"))
                .or(1, () -> dice.pick("UCASE(", "LCASE(") + text + ") = " + piece)
                .or(1, () -> "STRLEN(" + text + ")" + ordering() + dice.pick("1", "3", "17"))
                .roll();
    }

    /** An expression whose result is fixed letter for letter. */
    String term() {
        String name = exactVariable();
        String x = "?" + name;
        return dice.either(2, () -> x)
                .or(1, () -> constant(name))
                .or(3, () -> text(name))
                .or(3, () -> "COALESCE(" + x + ", " + dice.pick("?" + exactVariable(), constant(name)) + ")")
                .or(2, () -> "IF(" + test() + ", " + x + ", " + constant(exactVariable()) + ")")
                .or(2, this::test)
                .or(2, () -> dice.pick("DATATYPE(", "LANG(") + x + ")")
                .or(3, () -> dice.pick("STRLEN(", "UCASE(", "LCASE(", "ENCODE_FOR_URI(") + text(name) + ")")
                .or(2, () -> "CONCAT(" + text(name) + ", \"-\", " + text(exactVariable()) + ")")
                .or(1, () -> "SUBSTR(" + text(name) + dice.pick(", 2)", ", 1, 1)"))
                .or(1, () -> dice.pick("STRBEFORE(", "STRAFTER(") + text(name) + dice.pick(", \"-\")", ", \"a/\")"))
                .or(1, () -> "IRI(CONCAT(\"http://ex.org/a/\", ENCODE_FOR_URI(" + text(name) + ")))")
                .or(1, () -> dice.pick("STRLANG(" + text(name) + ", \"en\")", "STRDT(" + text(name) + ", xsd:integer)"))
                .roll();
    }

    /** Arithmetic, mostly on variables that hold numbers. */
    String number() {
        String x = numericVariable();
        return dice.either(
                        4,
                        () -> "(" + x + dice.pick(" + ", " - ", " * ", " / ") + dice.pick("1", "2", "0", "1.5", "2e0")
                                + ")")
                .or(2, () -> "(" + x + dice.pick(" * ", " / ") + numericVariable() + ")")
                .or(1, () -> dice.pick("ABS(", "-(") + x + ")")
                .roll();
    }

    String numericVariable() {
        List<String> numeric = scope.variables().stream()
                .filter(variable -> scope.terms(variable).stream()
                        .anyMatch(term -> NodeValue.makeNode(term).isNumber()))
                .toList();
        return "?" + (numeric.isEmpty() || dice.percent(10) ? exactVariable() : dice.pick(numeric));
    }

    /** Mostly a term that the variable has. */
    String constant(String variable) {
        List<Node> terms =
                scope.terms(variable).stream().filter(term -> !term.isBlank()).toList();
        return terms.isEmpty() || dice.percent(20) ? dice.pick(STRANGERS) : NodeFmtLib.strNT(dice.pick(terms));
    }

    private String text(String variable) {
        return scope.hasBlankNode(variable) || dice.percent(25) ? "?" + variable : "STR(?" + variable + ")";
    }

    /** Now and then one that nothing binds. */
    String exactVariable() {
        return scope.exactVariables().isEmpty() || dice.percent(2) ? "unbound" : dice.pick(scope.exactVariables());
    }
}
