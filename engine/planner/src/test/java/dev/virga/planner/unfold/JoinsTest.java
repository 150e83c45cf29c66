package dev.virga.planner.unfold;

import static dev.virga.planner.plan.Expressions.TRUE;
import static dev.virga.planner.plan.Expressions.call;
import static dev.virga.planner.plan.Expressions.template;
import static dev.virga.planner.plan.Expressions.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.model.TermType;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.PlanText;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.plan.ValueType;
import dev.virga.planner.term.Choice;
import dev.virga.planner.term.Term;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.jena.sparql.core.Var;
import org.junit.jupiter.api.Test;

class JoinsTest {
    private final Numbers numbers = new Numbers();
    private final Joins joins = new Joins(numbers);

    @Test
    void aJoinOfUnionsKeepsOnlyThePairsThatCanMeet() {
        List<Branch> joined = joins.join(branches("x", 3), branches("x", 5));
        assertThat(joined)
                .hasSize(3)
                .allSatisfy(branch ->
                        assertThat(PlanText.of(branch.plan())).containsPattern("^Filter t\\d+.id = t\\d+.id\n"));
    }

    @Test
    void distributionIsBounded() {
        List<Branch> joined = branches("v0", 6);
        for (int i = 1; i < 8; i++) {
            joined = joins.join(joined, branches("v" + i, 6));
        }
        assertThat(joined.stream()
                        .mapToInt(
                                branch -> Trees.scans(branch.plan(), List.of()).size())
                        .sum())
                .isLessThanOrEqualTo(300);
    }

    @Test
    void aLargeOptionalIsNotRepeatedForEachBranch() {
        List<Branch> right = branches("y", 30);
        assertThat(new Unions(numbers)
                        .distribute(
                                branches("x", 30), right, left -> List.of(joins.optional(left, right, match -> TRUE))))
                .hasSize(1);
    }

    @Test
    void aConstantCrossesOptionalOnlyWithAMarker() {
        Var kind = Var.alloc("kind");
        Branch right = branches("x", 1).getFirst().with(kind, Choice.of(new Term(TermType.IRI, text("x:Room"))));
        Choice value = joins.optional(branches("x", 1).getFirst(), List.of(right), match -> TRUE)
                .value(kind);
        assertThat(PlanText.of(value.bound())).matches("not_null\\(t\\d+.matched\\)");
    }

    /** Each binds the variable to an IRI of a template of its own. */
    private List<Branch> branches(String variable, int count) {
        Table.Column id = new Table.Column("id", ValueType.INTEGER, "int4", false);
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    Scan scan = new Scan(
                            numbers.next(),
                            new Table("t", new Table.Stored("db", "public", "t", true), List.of(id), List.of()),
                            null);
                    Term iri = new Term(
                            TermType.IRI, template(text("x:" + i + "/"), call(Operator.ENCODE, scan.variable(id))));
                    return new Branch(scan, Map.of(Var.alloc(variable), Choice.of(iri)));
                })
                .toList();
    }
}
