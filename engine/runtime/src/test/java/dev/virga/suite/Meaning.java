package dev.virga.suite;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.virga.error.Location;
import dev.virga.languages.rml.RmlReader;
import dev.virga.languages.syntax.Surroundings;
import dev.virga.languages.yarrrml.YarrrmlReader;
import dev.virga.model.Atom;
import dev.virga.model.Condition;
import dev.virga.model.DataFile;
import dev.virga.model.Database;
import dev.virga.model.Formula;
import dev.virga.model.QuadMap;
import dev.virga.model.Rule;
import dev.virga.model.TermMap;
import dev.virga.model.TermType;
import dev.virga.model.TextFile;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What rules mean, whatever their variables are called and however their quads are ordered and grouped: a line for each
 * quad, with its sources and conditions, in which every variable is replaced by what it stands for.
 */
final class Meaning {
    private final Map<String, String> variables = new HashMap<>();
    private final Rule rule;

    private Meaning(Rule rule) {
        this.rule = rule;
        for (int i = 0; i < rule.body().size(); i++) {
            for (Atom.Binding binding : rule.body().get(i).bindings()) {
                String origin = binding instanceof Atom.Column column
                        ? column.name().text()
                        : binding.getClass().getSimpleName();
                variables.merge(binding.variable(), i + "[" + origin + "]", (one, other) -> one + "=" + other);
            }
        }
        rule.definitions().forEach(each -> variables.put(each.variable(), formula(each.formula())));
    }

    static Set<String> ofYarrrml(String text) {
        return of(YarrrmlReader.read("mapping.yml", text, new Describing()).rules());
    }

    static Set<String> ofRml(String text) {
        return of(RmlReader.read("mapping.ttl", text, new Describing()).rules());
    }

    private static Set<String> of(List<Rule> rules) {
        Set<String> lines = new TreeSet<>();
        rules.forEach(rule -> new Meaning(rule).lines().forEach(lines::add));
        return lines;
    }

    /** The body has a line of its own, since a rule without quads still names a source. */
    private Stream<String> lines() {
        String body = Stream.concat(
                        rule.body().stream().map(Meaning::source),
                        rule.conditions().stream().map(this::condition).sorted().distinct())
                .collect(joining(", "));
        return Stream.concat(Stream.of(body), rule.head().stream().map(quad -> quad(quad) + " :- " + body));
    }

    /** Translators put SQL on one line. */
    private static String source(Atom atom) {
        return atom.source() + " " + atom.relation().toString().replaceAll("\\s+", " ");
    }

    private String quad(QuadMap quad) {
        return Stream.of(quad.subject(), quad.predicate(), quad.object(), quad.graph())
                        .map(this::term)
                        .collect(joining(" "))
                + quad.targets().stream()
                        .filter(name -> Path.of(name).isAbsolute())
                        .sorted()
                        .map(name -> " to " + name)
                        .collect(joining());
    }

    private String term(TermMap term) {
        return switch (term) {
            case TermMap.Constant constant -> TermType.of(constant.node()) + text(TermType.textOf(constant.node()));
            case TermMap.Natural natural -> variable(natural.variable());
            case TermMap.Template template -> template.type() + parts(template.parts());
            case TermMap.Tagged tagged -> parts(tagged.parts()) + "@" + variable(tagged.language());
            case TermMap.Typed typed -> parts(typed.parts()) + "^^" + variable(typed.datatype());
            case TermMap.Call call -> throw new IllegalArgumentException("RML has no " + call);
        };
    }

    private String formula(Formula formula) {
        return switch (formula) {
            case Formula.Constant constant -> term(new TermMap.Constant(constant.node()));
            case Formula.Variable variable -> variable(variable.name());
            case Formula.Template template -> parts(template.parts());
            case Formula.When when -> "(" + formula(when.value()) + " when " + formula(when.condition()) + ")";
            // The sort is stable, so the inputs of one parameter keep their order.
            case Formula.Execution call ->
                call.inputs().stream()
                        .sorted(Comparator.comparing(Formula.Input::parameter))
                        .map(input -> input.parameter() + " = " + formula(input.value()))
                        .collect(joining(", ", call.function() + "(", ")"));
            default -> throw new IllegalArgumentException("the older RML has no " + formula);
        };
    }

    private String condition(Condition condition) {
        return switch (condition) {
            case Condition.Join join ->
                Stream.of(join.left(), join.right())
                        .map(this::variable)
                        .sorted()
                        .collect(joining(" = "));
            case Condition.Comparison test -> operand(test.left()) + test.comparator() + operand(test.right());
        };
    }

    private String operand(Condition.Operand operand) {
        return operand instanceof Condition.Variable(String name) ? variable(name) : operand.toString();
    }

    /** The text beside a row's number only keeps the new blank nodes of different maps apart, and is the reader's choice. */
    private String parts(List<TermMap.Part> parts) {
        boolean fresh = parts.stream()
                .anyMatch(part -> part instanceof TermMap.Slot slot
                        && variable(slot.variable()).contains("[Ordinal]"));
        return parts.stream()
                .map(part -> switch (part) {
                    case TermMap.Text text -> fresh ? "" : text(text.text());
                    case TermMap.Slot slot -> (slot.encoded() ? "{%" : "{") + variable(slot.variable()) + "}";
                })
                .collect(joining());
    }

    private static String text(String text) {
        return "'" + text + "'";
    }

    private String variable(String name) {
        return requireNonNull(variables.get(name), name);
    }

    /** Names each source by all that is said of it, and opens none. */
    private static final class Describing implements Surroundings {
        @Override
        public Path folder() {
            return Path.of("");
        }

        @Override
        public TextFile find(String path, Location user) {
            return new TextFile(Path.of(path), path);
        }

        @Override
        public String source(DataFile wanted) {
            return wanted.toString();
        }

        @Override
        public String database(@Nullable Database own, Location user) {
            return own == null ? "database" : own.url() + " " + own.user() + " " + own.password();
        }

        @Override
        public @Nullable String baseIri() {
            return null;
        }

        @Override
        public void warn(String warning) {}
    }
}
