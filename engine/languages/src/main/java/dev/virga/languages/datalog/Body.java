package dev.virga.languages.datalog;

import dev.virga.error.Location;
import dev.virga.languages.syntax.Cursor;
import dev.virga.languages.syntax.Messages;
import dev.virga.languages.syntax.Templates;
import dev.virga.languages.syntax.Terms;
import dev.virga.model.Atom;
import dev.virga.model.Condition;
import dev.virga.model.Condition.Comparator;
import dev.virga.model.Condition.Operand;
import dev.virga.model.Identifier;
import dev.virga.model.Identifier.Match;
import dev.virga.model.QuadMap;
import dev.virga.model.Relation;
import dev.virga.model.Rule;
import dev.virga.model.TermMap;
import dev.virga.model.TermMap.Part;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;

/** Reads the body of one rule: atoms over tables and files, and comparisons. */
final class Body {
    private static final Pattern ATOM_START = Pattern.compile(
            "(?:" + Cursor.NAME.pattern() + "|" + Cursor.STRING.pattern() + ")(?:\\.[\\p{L}_\"]|\\s*+\\()");
    private static final Pattern COMPARATOR = Pattern.compile("!=|<=|>=|[=<>](?![=>])");
    private static final int LONGEST_PATH = 3;

    private final Cursor cursor;
    private final Terms terms;
    private final Variables variables;
    private final Scope scope;
    private final List<Atom> atoms = new ArrayList<>();
    private final List<Condition> conditions = new ArrayList<>();

    Body(Cursor cursor, Terms terms, Variables variables, Scope scope) {
        this.cursor = cursor;
        this.terms = terms;
        this.variables = variables;
        this.scope = scope;
    }

    Rule read(Location location, List<QuadMap> head) {
        do {
            if (cursor.peek(ATOM_START).isPresent()) {
                atoms.add(atom());
            } else {
                conditions.add(comparison());
            }
        } while (cursor.accept(","));
        cursor.expect(".", "',' or the '.' that ends the rule");
        if (atoms.isEmpty()) {
            throw cursor.error("the body needs a table, as in db.table(column: ?x)");
        }
        requireBound(variables.takeUsed());
        return new Rule(location, List.copyOf(atoms), List.copyOf(conditions), head);
    }

    private void requireBound(Map<String, Location> used) {
        Set<String> bound = atoms.stream()
                .flatMap(atom -> atom.bindings().stream())
                .map(binding -> "?" + binding.variable())
                .filter(Variables.VARIABLE.asMatchPredicate())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        used.forEach((variable, location) -> {
            if (!bound.contains("?" + variable)) {
                throw Messages.invalidMapping(
                        location,
                        "no column of the body binds ?" + variable
                                + (bound.isEmpty() ? "" : "; it binds " + String.join(", ", bound)));
            }
        });
    }

    private Atom atom() {
        String name = identifier("a source").text();
        List<Identifier> path = new ArrayList<>();
        while (path.size() < LONGEST_PATH && cursor.accept(".")) {
            path.add(identifier("a table"));
        }
        return path.isEmpty()
                ? new Atom(file(name), new Relation.File(scope.files().getOrDefault(name, ""), List.of()), bindings())
                : new Atom(database(name), new Relation.Table(List.copyOf(path)), bindings());
    }

    private String file(String name) {
        if (scope.files().containsKey(name)) {
            return name;
        }
        if (scope.databases().contains(name)) {
            throw cursor.error(
                    "'" + name + "' is a database, so name one of its tables, as in " + name + ".table(...)");
        }
        throw cursor.error(Messages.unknown("file source", name, scope.files().keySet())
                + (scope.databases().isEmpty()
                        ? ""
                        : " (a table is written with its database, as in "
                                + scope.databases().iterator().next() + "." + name + ")"));
    }

    private String database(String name) {
        if (scope.files().containsKey(name)) {
            throw cursor.error("'" + name + "' is a file, which has no tables; write " + name + "(column: ?x)");
        }
        String source = scope.databases().contains(name) ? name : scope.fallbackSource();
        if (source == null) {
            throw cursor.error(Messages.unknown("source", name, scope.databases()));
        }
        return source;
    }

    private List<Atom.Binding> bindings() {
        cursor.expect("(", "'(' after the table");
        List<Atom.Binding> bindings = new ArrayList<>();
        if (!cursor.accept(")")) {
            do {
                bindings.add(binding());
            } while (cursor.accept(","));
            cursor.expect(")", "',' or ')' after a column");
        }
        return List.copyOf(bindings);
    }

    private Atom.Binding binding() {
        if (cursor.accept("@row")) {
            return new Atom.Ordinal(boundVariable());
        }
        Identifier column = identifier("a column and its variable, as in name: ?name");
        return new Atom.Column(column, boundVariable());
    }

    private String boundVariable() {
        cursor.expect(":", "':' after the column");
        return cursor.accept(Variables.VARIABLE)
                .map(variable -> variable.group().substring(1))
                .orElseGet(() -> {
                    // No variable that a user writes has a # in it.
                    String fresh = "constant#" + conditions.size();
                    conditions.add(new Condition.Comparison(
                            new Condition.Variable(fresh), Comparator.EQUAL, constant("a variable or a constant")));
                    return fresh;
                });
    }

    private Identifier identifier(String what) {
        Optional<MatchResult> quoted = cursor.accept(Cursor.STRING);
        if (quoted.isEmpty()) {
            return new Identifier(cursor.expect(Cursor.NAME, what).group(), Match.EXACT_THEN_FOLDED);
        }
        List<Part> parts = terms.stringParts(quoted.get().group(1));
        if (parts.isEmpty() || Templates.hasSlots(parts)) {
            throw cursor.error("a name cannot be empty or hold a variable");
        }
        return new Identifier(Templates.example(parts), Match.EXACT);
    }

    private Condition comparison() {
        Operand left = operand("a table such as db.table(column: ?x), or a comparison such as ?x > 1");
        Comparator comparator =
                switch (cursor.expect(COMPARATOR, "one of = != < <= > >=").group()) {
                    case "=" -> Comparator.EQUAL;
                    case "!=" -> Comparator.NOT_EQUAL;
                    case "<" -> Comparator.LESS;
                    case "<=" -> Comparator.LESS_OR_EQUAL;
                    case ">" -> Comparator.GREATER;
                    default -> Comparator.GREATER_OR_EQUAL;
                };
        return new Condition.Comparison(left, comparator, operand("a variable or a constant"));
    }

    private Operand operand(String what) {
        return cursor.accept(Variables.VARIABLE)
                .<Operand>map(variable -> new Condition.Variable(variables.variable(variable.group())))
                .orElseGet(() -> constant(what));
    }

    private Operand constant(String what) {
        if (!(terms.literal().orElseThrow(() -> cursor.expected(what)) instanceof TermMap.Constant(Node node))) {
            throw cursor.error("a string in the body cannot hold a variable; write \\{ for a brace");
        }
        String text = node.getLiteralLexicalForm();
        if (!node.getLiteral().isWellFormed()) {
            throw cursor.error("\"" + text + "\" is not a valid <" + node.getLiteralDatatypeURI() + ">");
        }
        return node.getLiteralValue() instanceof Number
                        && Cursor.NUMBER.matcher(text).matches()
                ? new Condition.Numeral(new BigDecimal(text))
                : new Condition.Text(text);
    }
}
