package dev.virga.languages;

import dev.virga.model.Atom;
import dev.virga.model.Condition;
import dev.virga.model.Formula;
import dev.virga.model.Identifier;
import dev.virga.model.Identifier.Match;
import dev.virga.model.QuadMap;
import dev.virga.model.Relation;
import dev.virga.model.Rule;
import dev.virga.model.TermMap;
import dev.virga.model.TermMap.Part;
import dev.virga.model.TermMap.Slot;
import dev.virga.model.TermMap.Text;
import dev.virga.model.TermType;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.vocabulary.RDF;

/** Rules as short lines of text, so that a test can state a whole rule. An encoded slot is {@code {%x}}. */
public final class Notation {
    private Notation() {}

    public static String of(List<Rule> rules) {
        return rules.stream().map(Notation::rule).collect(Collectors.joining());
    }

    private static String rule(Rule rule) {
        return Stream.of(
                        Stream.of(rule.location().toString()),
                        rule.body().stream().map(atom -> "  from " + atom(atom)),
                        rule.definitions().stream()
                                .map(each -> "  let " + each.variable() + " = " + formula(each.formula())),
                        rule.conditions().stream().map(condition -> "  if " + condition(condition)),
                        rule.head().stream().map(quad -> "  " + quad(quad)))
                .flatMap(lines -> lines)
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private static String atom(Atom atom) {
        String relation = switch (atom.relation()) {
            case Relation.File file -> "file" + (file.iterator().isEmpty() ? "" : "<" + file.iterator() + ">");
            case Relation.View view -> "view";
            case Relation.Table table ->
                table.path().stream().map(Notation::name).collect(Collectors.joining("."));
            case Relation.Query query -> "[" + query.sql() + "]";
        };
        return atom.bindings().stream()
                .map(binding -> (binding instanceof Atom.Column column ? name(column.name()) : "@row") + ": "
                        + binding.variable())
                .collect(Collectors.joining(", ", atom.source() + "." + relation + "(", ")"));
    }

    /** A name that is only ever folded has a tilde. */
    private static String name(Identifier name) {
        return (name.match() == Match.FOLDED ? "~" : "") + name;
    }

    private static String formula(Formula formula) {
        return switch (formula) {
            case Formula.Constant constant -> term(new TermMap.Constant(constant.node()));
            case Formula.Variable variable -> variable.name();
            case Formula.Template template -> "'" + parts(template.parts()) + "'";
            case Formula.UriSafe safe -> "uriSafe(" + formula(safe.value()) + ")";
            case Formula.When when -> formula(when.value()) + " when " + formula(when.condition());
            case Formula.Execution call ->
                call.inputs().stream()
                        .map(input -> input.parameter() + " " + formula(input.value()))
                        .collect(Collectors.joining(
                                ", ", call.function() + "(", call.output() == null ? ")" : ")." + call.output()));
            default -> formula.toString();
        };
    }

    private static String condition(Condition condition) {
        return switch (condition) {
            case Condition.Join join -> join.left() + " joins " + join.right();
            case Condition.Comparison test ->
                operand(test.left()) + " " + test.comparator() + " " + operand(test.right());
        };
    }

    private static String operand(Condition.Operand operand) {
        return switch (operand) {
            case Condition.Variable variable -> variable.name();
            case Condition.Text text -> "'" + text.value() + "'";
            case Condition.Numeral numeral -> numeral.value().toString();
        };
    }

    private static String quad(QuadMap quad) {
        String graph = quad.graph().equals(QuadMap.DEFAULT_GRAPH) ? "" : " in " + term(quad.graph());
        return term(quad.subject()) + " " + term(quad.predicate()).replace("<" + RDF.uri + "type>", "a") + " "
                + term(quad.object()) + graph;
    }

    private static String term(TermMap term) {
        return switch (term) {
            case TermMap.Constant constant -> typed(TermType.of(constant.node()), TermType.textOf(constant.node()));
            case TermMap.Natural natural -> "?" + natural.variable();
            case TermMap.Template template -> typed(template.type(), parts(template.parts()));
            case TermMap.Tagged tagged -> typed(TermType.STRING, parts(tagged.parts())) + "@?" + tagged.language();
            case TermMap.Typed open -> typed(TermType.STRING, parts(open.parts())) + "^^?" + open.datatype();
            case TermMap.Call call ->
                call.arguments().stream()
                        .map(Notation::parts)
                        .collect(Collectors.joining(", ", call.function() + "(", ")"));
        };
    }

    private static String typed(TermType type, String text) {
        return switch (type) {
            case TermType.Iri() -> "<" + text + ">";
            case TermType.Blank() -> "_:" + text;
            case TermType.Tagged(String language) -> "'" + text + "'@" + language;
            case TermType.Typed(String datatype) -> "'" + text + "'^^" + datatype.replace(TermType.XSD, "");
        };
    }

    public static String parts(List<Part> parts) {
        return parts.stream()
                .map(part -> switch (part) {
                    case Text text -> text.text().replace("{", "{{").replace("}", "}}");
                    case Slot slot -> "{" + (slot.encoded() ? "%" : "") + slot.variable() + "}";
                })
                .collect(Collectors.joining());
    }
}
