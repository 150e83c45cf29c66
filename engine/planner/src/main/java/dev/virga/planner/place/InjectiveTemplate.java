package dev.virga.planner.place;

import static dev.virga.planner.plan.Expressions.call;
import static dev.virga.planner.plan.Expressions.template;
import static dev.virga.planner.plan.Expressions.text;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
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
import java.util.function.Function;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.core.Var;

/**
 * All uses of a template that the project declares injective, which its text does not prove. They are checked together, since
 * they are joined with each other on their slots.
 */
record InjectiveTemplate(Location rule, List<Branch> uses) {
    private static final Var TERM = Var.alloc("term");
    private static final Var TUPLE = Var.alloc("tuple");

    private record Use(QuadRule rule, Term term) {}

    static List<InjectiveTemplate> in(Mapping mapping) {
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
                        use -> List.of(use.term().type(), Shape.of(use.term().lexical()))),
                same -> new InjectiveTemplate(
                        same.getFirst().rule().location(),
                        same.stream().map(InjectiveTemplate::branch).distinct().toList()));
    }

    private static Branch branch(Use use) {
        Expression lexical = use.term().lexical();
        Expression tuple = template(
                Lists.flatMap(Shape.slots(lexical), slot -> List.of(call(Operator.ENCODE, slot), text("/"))), false);
        Term undeclared = new Term(use.term().type(), template(Expressions.parts(lexical), false));
        return new Branch(use.rule().body(), Map.of())
                .with(TERM, Choice.of(undeclared))
                .with(TUPLE, Choice.of(new Term(TermType.STRING, tuple)));
    }

    Claim claim(Function<Function<Placement, Op>, Program> planner) {
        return new Claim(
                planner.apply(placement -> Claim.withSeveral(placement.sql(uses), TERM, TUPLE, List.of())),
                List.of(TERM),
                evidence -> new VirgaException(
                        ErrorCode.INVALID_DATA,
                        rule,
                        "the project says injectiveTemplates, but different values give " + evidence.getFirst()
                                + "; change the template's separators, or remove the declaration"));
    }
}
