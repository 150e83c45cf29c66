package dev.virga.planner.place;

import static dev.virga.planner.plan.Expressions.template;
import static dev.virga.planner.plan.Expressions.text;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.TermType;
import dev.virga.planner.compile.QuadRule;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.term.Choice;
import dev.virga.planner.term.Term;
import dev.virga.planner.unfold.Branch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.aggregate.AggMax;
import org.apache.jena.sparql.expr.aggregate.AggMin;

/** The claim that the declarations of canonical IRIs give no alias two forms. */
record OneCanonicalForm(List<QuadRule> declarations) {
    private static final Var ALIAS = Var.alloc("alias");
    private static final Var FORM = Var.alloc("form");

    /** A form, a space and its declaration's index. No IRI has a space, so the least and the greatest are two forms. */
    private static final Var SIGNED = Var.alloc("signed");

    private static final Var LEAST = Var.alloc("least");
    private static final Var GREATEST = Var.alloc("greatest");

    Claim claim(Function<Function<Placement, Op>, Program> planner) {
        return new Claim(planner.apply(this::conflict), List.of(ALIAS, LEAST, GREATEST), this::failure);
    }

    private Op conflict(Placement placement) {
        List<Branch> pairs = new ArrayList<>();
        // Numbered below zero, clear of the nodes that go on top.
        int first = 0;
        for (QuadRule declaration : declarations) {
            first -= declaration.numbers();
            pairs.add(branch(declaration.renumbered(first), pairs.size()));
        }
        return Claim.withSeveral(
                placement.sql(pairs),
                ALIAS,
                FORM,
                List.of(
                        new ExprAggregator(LEAST, new AggMin(new ExprVar(SIGNED))),
                        new ExprAggregator(GREATEST, new AggMax(new ExprVar(SIGNED)))));
    }

    private static Branch branch(QuadRule rule, int index) {
        Expression signed = template(rule.subject().lexical(), text(" " + index));
        return new Branch(rule.body(), Map.of())
                .with(ALIAS, Choice.of(rule.object()))
                .with(FORM, Choice.of(rule.subject()))
                .with(SIGNED, Choice.of(new Term(TermType.STRING, signed)));
    }

    private VirgaException failure(List<String> evidence) {
        Location one = ruleOf(evidence.get(1));
        Location other = ruleOf(evidence.get(2));
        return new VirgaException(
                ErrorCode.INVALID_DATA,
                one,
                "<%s> has two canonical IRIs, <%s> and <%s>%s; correct the data or the rule so that it has one"
                        .formatted(
                                evidence.getFirst(),
                                formOf(evidence.get(1)),
                                formOf(evidence.get(2)),
                                one.equals(other) ? "" : ", the second from " + other));
    }

    private static String formOf(String signed) {
        return signed.substring(0, signed.indexOf(' '));
    }

    private Location ruleOf(String signed) {
        return declarations
                .get(Integer.parseInt(signed.substring(signed.indexOf(' ') + 1)))
                .location();
    }
}
