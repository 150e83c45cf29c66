package dev.virga.planner.unfold;

import static dev.virga.planner.plan.Expressions.FALSE;
import static dev.virga.planner.plan.Expressions.TRUE;
import static dev.virga.planner.plan.Expressions.and;
import static dev.virga.planner.plan.Expressions.not;
import static dev.virga.planner.plan.Expressions.or;
import static dev.virga.planner.plan.Expressions.text;

import dev.virga.model.QuadMap;
import dev.virga.model.TermType;
import dev.virga.planner.compile.QuadRule;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.term.Choice;
import dev.virga.planner.term.Term;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;

/** Unfolds a triple pattern into the rules that can match it. */
public final class Patterns {
    private static final Term DEFAULT_GRAPH = new Term(TermType.IRI, text(QuadMap.DEFAULT_GRAPH_IRI));

    private final Numbers numbers;

    public Patterns(Numbers numbers) {
        this.numbers = numbers;
    }

    /**
     * One branch for each rule that can match, in groups. A solution may repeat within a group, but no two groups share
     * one, so each can be made distinct on its own.
     */
    public List<List<Branch>> unfold(List<QuadRule> rules, Triple triple, Graphs graphs) {
        List<Node> nodes = List.of(triple.getSubject(), triple.getPredicate(), triple.getObject());
        List<Branch> branches = rules.stream()
                .filter(rule ->
                        IntStream.range(0, 3).allMatch(i -> mayGive(rule.terms().get(i), nodes.get(i))))
                .flatMap(rule -> match(rule.renumbered(numbers.reserve(rule.numbers())), nodes, graphs).stream())
                .toList();
        return Overlaps.groups(branches);
    }

    private static boolean mayGive(Term term, Node node) {
        return node.isVariable() || !term.sameAs(Term.of(node)).equals(FALSE);
    }

    private static List<Branch> match(QuadRule rule, List<Node> nodes, Graphs graphs) {
        Term graph = rule.terms().getLast();
        Branch body = new Branch(rule.body(), Map.of());
        List<Branch> matches = switch (graphs) {
            case Graphs.Merged(List<Node> names) -> body.where(oneOf(graph, names));
            case Graphs.Named(Node name, List<Node> among) ->
                bind(
                        body.where(and(not(graph.sameAs(DEFAULT_GRAPH)), among == null ? TRUE : oneOf(graph, among))),
                        name,
                        graph);
            case Graphs.All(Var name) -> bind(List.of(body), name, graph);
        };
        for (int i = 0; i < nodes.size(); i++) {
            matches = bind(matches, nodes.get(i), rule.terms().get(i));
        }
        return matches;
    }

    private static Expression oneOf(Term graph, List<Node> names) {
        return or(Lists.map(names, name -> graph.sameAs(Term.of(name))));
    }

    private static List<Branch> bind(List<Branch> branches, Node node, Term term) {
        return Lists.flatMap(
                branches,
                branch -> node.isVariable()
                        ? branch.assign(Var.alloc(node), Choice.of(term))
                        : branch.where(term.sameAs(Term.of(node))));
    }
}
