package dev.virga.planner.place;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.virga.model.TermType;
import dev.virga.planner.compile.QuadRule;
import dev.virga.planner.optimise.Facts;
import dev.virga.planner.optimise.Optimiser;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Apply;
import dev.virga.planner.plan.Expression.Call;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.term.Choice;
import dev.virga.planner.term.Shape;
import dev.virga.planner.term.Term;
import dev.virga.planner.unfold.Branch;
import dev.virga.planner.unfold.Overlaps;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Var;

/** Plans a dump: which quads can repeat, and which can be made from one reading of their source. */
final class Sweeps {
    private static final Var REQUIRED = Var.alloc("required");

    private record Member(QuadRule rule, Sweep.Overlap overlap) {}

    /** Rules that agree on this differ only in what they ask of each row. */
    private record Reading(List<Integer> numbers, List<Table> tables, Set<Expression> conditions) {}

    private Sweeps() {}

    /** {@code targets} gives the names of the outputs to which a rule's quads go. */
    static List<Sweep> of(List<QuadRule> rules, Function<QuadRule, Set<String>> targets) {
        Map<String, List<QuadRule>> byTarget = new TreeMap<>();
        for (QuadRule rule : Lists.flatMap(rules, Sweeps::simplified)) {
            targets.apply(rule)
                    .forEach(target -> byTarget.computeIfAbsent(target, name -> new ArrayList<>())
                            .add(rule));
        }
        List<Member> members = new ArrayList<>();
        byTarget.forEach((target, own) -> {
            Sweep.Overlap[] overlaps = new Sweep.Overlap[own.size()];
            for (List<Integer> group : Overlaps.positions(branches(own))) {
                Sweep.Overlap overlap = overlap(members.size() + group.getFirst(), target, Lists.map(group, own::get));
                group.forEach(position -> overlaps[position] = overlap);
            }
            IntStream.range(0, own.size()).forEach(i -> members.add(new Member(own.get(i), overlaps[i])));
        });
        // Joins come last, so that they can have their rows from the readings of their tables.
        return Lists.groups(members, member -> reading(member.rule())).stream()
                .map(Sweeps::sweep)
                .sorted(Comparator.comparing(
                        sweep -> sweep.statement().select().scans().size() > 1))
                .toList();
    }

    /** The graph is a set, so a join may lose the scans that only repeat its rows, as those of a self-join often do. */
    private static List<QuadRule> simplified(QuadRule rule) {
        List<Variable> used = rule.terms().stream()
                .flatMap(term -> Trees.variables(term.lexical()).stream())
                .distinct()
                .toList();
        if (rule.scans().size() < 2 || used.isEmpty()) {
            return List.of(rule);
        }
        List<Expression> exact = Lists.map(used, Expressions::exact);
        int owner = rule.numbers();
        List<Variable> keys = IntStream.range(0, used.size())
                .mapToObj(i -> new Variable(owner, "k" + i, exact.get(i).type()))
                .toList();
        Plan plan = Optimiser.optimise(new Group(rule.body(), Lists.zip(keys, exact), Map.of()), keys, name -> {});
        List<Expression> values = List.copyOf(keys);
        List<Expression> conditions = List.of();
        // What stands on the scans only renames, filters and removes duplicates.
        while (!(plan instanceof Scan) && Trees.inputs(plan).size() == 1) {
            Plan input = Trees.inputs(plan).getFirst();
            Extend names = plan instanceof Extend extend
                    ? extend
                    : new Extend(input, plan instanceof Group group ? group.keys() : Map.of());
            values = Lists.map(values, names::inline);
            conditions = Lists.concat(
                    Lists.map(conditions, names::inline), Join.of(plan).conditions());
            plan = input;
        }
        Join join = new Join(Join.of(plan).inputs(), Lists.concat(Join.of(plan).conditions(), conditions));
        if (join.conditions().contains(Expressions.FALSE)) {
            return List.of();
        }
        Map<Variable, Expression> now = Lists.zip(used, values);
        QuadRule simple = new QuadRule(
                rule.location(),
                Lists.map(join.inputs(), Scan.class::cast),
                join.conditions(),
                Lists.map(
                        rule.terms(),
                        term -> new Term(
                                term.type(), Trees.substitute(term.lexical(), old -> now.getOrDefault(old, old)))),
                rule.targets());
        int least =
                Trees.scans(join, List.of()).stream().mapToInt(Scan::id).min().orElse(0);
        return List.of(simple.renumbered(-least));
    }

    private static List<Branch> branches(List<QuadRule> rules) {
        List<Branch> branches = new ArrayList<>();
        int first = 0;
        for (QuadRule rule : rules) {
            QuadRule apart = rule.renumbered(first);
            branches.add(new Branch(apart.body(), Lists.zip(Planner.QUAD, Lists.map(apart.terms(), Choice::of))));
            first += rule.numbers();
        }
        return branches;
    }

    private static Sweep.Overlap overlap(int number, String target, List<QuadRule> rules) {
        QuadRule first = rules.getFirst();
        List<Integer> varying = IntStream.range(1, Planner.QUAD.size())
                .filter(i -> !(first.terms().get(i).lexical() instanceof Constant)
                        || rules.stream()
                                .anyMatch(rule -> !rule.terms()
                                        .get(i)
                                        .equals(first.terms().get(i))))
                .boxed()
                .toList();
        boolean keyed = rules.size() == 1
                && Facts.of(List.copyOf(first.scans()), first.conditions())
                        .isKey(Lists.flatMap(first.terms(), term -> shown(term.lexical())));
        return new Sweep.Overlap(number, target, !keyed, varying);
    }

    /** The values on which two rows agree if they give one text. */
    private static List<Expression> shown(Expression text) {
        if (text instanceof Apply call && call.function().traits().injective()) {
            return Lists.flatMap(call.arguments(), Sweeps::shown);
        }
        return Shape.isDeclaredInjective(text) ? Shape.slots(text) : List.of(text);
    }

    /** A join keeps its conditions, and so does a rule that calls a function, which must see only the rule's own rows. */
    private static Reading reading(QuadRule rule) {
        boolean calls = Stream.concat(
                        rule.conditions().stream(), rule.terms().stream().map(Term::lexical))
                .anyMatch(value -> !Trees.calls(value).isEmpty());
        return new Reading(
                Lists.map(rule.scans(), Scan::id),
                Lists.map(rule.scans(), Scan::table),
                rule.conditions().stream()
                        .filter(test -> !Trees.subqueries(test).isEmpty()
                                || (tested(test).isEmpty()
                                        && (calls || rule.scans().size() > 1)))
                        .collect(toSet()));
    }

    /** The value of which a test says only that it is not NULL. */
    private static Optional<Expression> tested(Expression test) {
        return test instanceof Call call && call.operator() == Operator.NOT_NULL
                ? Optional.of(call.arguments().getFirst())
                : Optional.empty();
    }

    private static Sweep sweep(List<Member> members) {
        QuadRule first = members.getFirst().rule();
        List<Expression> shared = first.conditions().stream()
                .filter(test -> members.stream()
                        .allMatch(member -> member.rule().conditions().contains(test)))
                .toList();
        Map<Var, Choice> values = new LinkedHashMap<>();
        for (int i = 0; i < members.size(); i++) {
            QuadRule rule = members.get(i).rule();
            for (int position = 0; position < Planner.QUAD.size(); position++) {
                values.put(
                        variable(i, Planner.QUAD.get(position)),
                        Choice.of(rule.terms().get(position)));
            }
            List<Expression> required = rule.conditions().stream()
                    .filter(test -> !shared.contains(test))
                    .map(test -> tested(test).orElseGet(() -> Expressions.when(test, Expressions.TRUE)))
                    .toList();
            values.put(
                    variable(i, REQUIRED), Choice.of(new Term(TermType.STRING, Expressions.template(required, false))));
        }
        Statement statement = Statement.of(new Branch(new Join(List.copyOf(first.scans()), shared), values));
        return new Sweep(
                statement,
                IntStream.range(0, members.size())
                        .mapToObj(i -> quad(
                                members.get(i),
                                part -> requireNonNull(statement.recipes().get(variable(i, part)))
                                        .getFirst()))
                        .toList());
    }

    private static Sweep.Quad quad(Member member, Function<Var, Statement.Recipe> recipe) {
        List<Statement.Recipe> terms = Lists.map(Planner.QUAD, recipe);
        List<Integer> required = Lists.flatMap(Lists.plus(terms, recipe.apply(REQUIRED)), Statement.Recipe::slots);
        return new Sweep.Quad(
                member.rule().location(), terms, required.stream().distinct().toList(), member.overlap());
    }

    private static Var variable(int member, Var part) {
        return Var.alloc(part.getVarName() + member);
    }
}
