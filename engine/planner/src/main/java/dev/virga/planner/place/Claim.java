package dev.virga.planner.place;

import static dev.virga.planner.plan.Expressions.call;
import static dev.virga.planner.plan.Expressions.template;
import static dev.virga.planner.plan.Expressions.text;

import dev.virga.error.Location;
import dev.virga.model.TermType;
import dev.virga.planner.compile.Mapping;
import dev.virga.planner.compile.QuadRule;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.term.Choice;
import dev.virga.planner.term.Shape;
import dev.virga.planner.term.Term;
import dev.virga.planner.unfold.Branch;
import java.util.List;
import java.util.Map;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpSlice;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.expr.E_GreaterThan;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.AggCountVarDistinct;

/**
 * The project's word that a template is injective, which its text does not prove.
 *
 * @param collisions binds {@link #TERM} to a term that two different tuples of values give, if there is one
 */
public record Claim(List<Location> rules, Program collisions) {
    public static final Var TERM = Var.alloc("term");
    private static final Var TUPLE = Var.alloc("tuple");
    private static final Var TUPLES = Var.alloc("tuples");

    /** All uses of one template. They are checked together, since they are joined with each other on their slots. */
    record Uses(List<Location> rules, List<Branch> branches) {
        private record Use(QuadRule rule, Term term) {}

        static List<Uses> in(Mapping mapping) {
            // Numbered below zero, clear of the nodes that go on top.
            List<QuadRule> rules = Lists.map(mapping.asWritten(), rule -> rule.renumbered(-rule.numbers()));
            List<Use> uses = Lists.flatMap(
                    rules,
                    rule -> rule.terms().stream()
                            .filter(term -> Shape.isDeclaredInjective(term.lexical())
                                    && !Shape.of(term.lexical()).isInjective())
                            .map(term -> new Use(rule, term))
                            .toList());
            return Lists.map(
                    Lists.groups(
                            uses,
                            use -> List.of(
                                    use.term().type(), Shape.of(use.term().lexical()))),
                    same -> new Uses(
                            same.stream()
                                    .map(use -> use.rule().location())
                                    .distinct()
                                    .toList(),
                            same.stream().map(Uses::branch).distinct().toList()));
        }

        private static Branch branch(Use use) {
            Expression lexical = use.term().lexical();
            Expression tuple = template(
                    Lists.flatMap(Shape.slots(lexical), slot -> List.of(call(Operator.ENCODE, slot), text("/"))),
                    false);
            Term undeclared = new Term(use.term().type(), template(Expressions.parts(lexical), false));
            return new Branch(use.rule().body(), Map.of())
                    .with(TERM, Choice.of(undeclared))
                    .with(TUPLE, Choice.of(new Term(TermType.STRING, tuple)));
        }
    }

    static Op collisions(Op uses) {
        ExprAggregator count = new ExprAggregator(TUPLES, new AggCountVarDistinct(new ExprVar(TUPLE)));
        VarExprList keys = new VarExprList();
        keys.add(TERM);
        Op counted = OpGroup.create(uses, keys, List.of(count));
        return new OpSlice(OpFilter.filter(new E_GreaterThan(new ExprVar(TUPLES), NodeValue.nvONE), counted), 0, 1);
    }
}
