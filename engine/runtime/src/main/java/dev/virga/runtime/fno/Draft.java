package dev.virga.runtime.fno;

import dev.virga.model.Atom;
import dev.virga.model.Condition;
import dev.virga.model.Definition;
import dev.virga.model.Formula;
import dev.virga.model.Identifier;
import dev.virga.model.Relation;
import dev.virga.model.Relation.View;
import dev.virga.model.Relation.View.Arm;
import dev.virga.model.TermMap;
import dev.virga.model.TermType;
import dev.virga.model.Variables;
import dev.virga.planner.plan.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;

/** A body that grows: the atoms as written, and what lowering adds to them. */
final class Draft {
    private static final String ALL = "#all of ";

    private final List<Atom> atoms;
    private final Map<String, Formula> definitions = new LinkedHashMap<>();
    private final Set<Condition> conditions = new LinkedHashSet<>();

    /** For each member of a list, the variable that has its position. */
    private final Map<String, String> positions = new HashMap<>();

    Draft(List<Atom> atoms) {
        this.atoms = new ArrayList<>(atoms);
    }

    Arm arm() {
        return new Arm(
                List.copyOf(atoms),
                Lists.map(definitions.entrySet(), each -> new Definition(each.getKey(), settled(each.getValue()))),
                List.copyOf(conditions));
    }

    /** A reference that is taken whole, as a list, has just one value. */
    private Formula settled(Formula formula) {
        return formula instanceof Formula.Position(String of)
                        && !binding(Set.of(ALL + of)).isEmpty()
                ? new Formula.Position(ALL + of)
                : formula;
    }

    boolean defines(String variable) {
        return definitions.containsKey(variable);
    }

    void define(String variable, Formula formula) {
        definitions.put(variable, formula);
    }

    /** What a formula stands for, past variables that only pass a value on. */
    Formula meaning(Formula formula) {
        Formula defined = formula instanceof Formula.Variable(String name) ? definitions.get(name) : null;
        return defined == null ? formula : meaning(defined);
    }

    /** A variable for a formula. */
    String name(Formula formula) {
        if (formula instanceof Formula.Variable(String name)) {
            return name;
        }
        String name = "#value " + definitions.size();
        define(name, formula);
        return name;
    }

    void add(Condition condition) {
        conditions.add(condition);
    }

    /** Compares lexical forms, whatever the types. */
    void equate(Formula left, Formula right) {
        add(new Condition.Comparison(text(left), Condition.Comparator.EQUAL, text(right)));
    }

    private Condition.Operand text(Formula value) {
        return value instanceof Formula.Constant(Node node)
                ? new Condition.Text(TermType.textOf(node))
                : new Condition.Variable(name(new Formula.Template(List.of(new TermMap.Slot(name(value), false)))));
    }

    /** A variable for all the values of a file's reference at once; empty if the variable is no such reference. */
    Optional<String> allOf(String variable) {
        List<Atom> binding = binding(Set.of(variable));
        if (binding.size() != 1 || !(binding.getFirst().relation() instanceof Relation.File)) {
            return Optional.empty();
        }
        Atom atom = binding.getFirst();
        return Lists.only(atom.bindings(), Atom.Column.class).stream()
                .filter(column -> column.variable().equals(variable))
                .findFirst()
                .map(column -> {
                    Atom.Binding all = new Atom.All(column.name(), ALL + variable);
                    if (!atom.bindings().contains(all)) {
                        atoms.set(
                                atoms.indexOf(atom),
                                new Atom(atom.source(), atom.relation(), Lists.plus(atom.bindings(), all)));
                    }
                    return all.variable();
                });
    }

    /** Joins each row with the members of its list, and gives the variable for those. */
    String unnest(Formula list) {
        String whole = name(list);
        View members = new View(List.of(giving(whole)), List.of(whole), new View.Unnest(whole));
        String member = "#member of " + whole;
        String position = "#position in " + whole;
        String same = "#copy of " + whole;
        atoms.add(new Atom(
                "", members, List.of(column(whole, same), column(View.MEMBER, member), column(View.INDEX, position))));
        add(new Condition.Join(whole, same));
        positions.put(member, position);
        return member;
    }

    /** The positions in the lists whose members a variable is computed from. */
    List<String> positions(String variable) {
        return sources(variable)
                .map(positions::get)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    /** A body that gives at least the same values of a variable: if one atom can, then only that. */
    private Arm giving(String variable) {
        Set<String> used = sources(variable).collect(Collectors.toSet());
        List<Atom> needed = binding(used);
        Arm all = arm();
        return needed.size() == 1
                ? new Arm(
                        needed,
                        all.definitions().stream()
                                .filter(each -> used.contains(each.variable()))
                                .toList(),
                        List.of())
                : all;
    }

    /** A variable, and all that it is computed from. */
    private Stream<String> sources(String variable) {
        return Stream.concat(
                Stream.of(variable),
                Optional.ofNullable(definitions.get(variable)).stream()
                        .flatMap(Variables::of)
                        .flatMap(this::sources));
    }

    private List<Atom> binding(Set<String> variables) {
        return atoms.stream()
                .filter(atom -> atom.bindings().stream().anyMatch(each -> variables.contains(each.variable())))
                .toList();
    }

    private static Atom.Binding column(String name, String variable) {
        return new Atom.Column(new Identifier(name, Identifier.Match.EXACT), variable);
    }
}
