package dev.virga.planner.place;

import static java.util.Objects.requireNonNull;

import dev.virga.planner.compile.Mapping;
import dev.virga.planner.compile.QuadRule;
import dev.virga.planner.unfold.Branch;
import dev.virga.planner.unfold.NotInSql;
import dev.virga.planner.unfold.Numbers;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.core.Var;

/** The state of placing one query: its numbers, its hidden variables, and the reasons for what went to Jena. */
final class Placement {
    private final Numbers numbers = new Numbers();
    private final Set<String> reasons = new LinkedHashSet<>();
    private final Set<Node> predicates = new HashSet<>();
    private int hidden;

    Numbers numbers() {
        return numbers;
    }

    List<String> reasons() {
        return List.copyOf(reasons);
    }

    List<QuadRule> rulesFor(Mapping mapping, Triple pattern) {
        predicates.add(pattern.getPredicate());
        return mapping.rulesFor(pattern.getPredicate());
    }

    Set<Node> predicates() {
        return Set.copyOf(predicates);
    }

    /** A variable like those that stand for blank nodes, with a name that no query has. */
    Var hiddenVariable() {
        return Var.alloc("?hidden" + hidden++);
    }

    OpSql sql(List<Branch> branches) {
        return new OpSql(branches, numbers);
    }

    /** The operator in SQL if that is exact, and otherwise as {@code inJena} has it. */
    Op sqlOr(Op inJena, Supplier<List<Branch>> inSql) {
        try {
            return sql(inSql.get());
        } catch (NotInSql reason) {
            explain(inJena, requireNonNull(reason.getMessage()));
            return inJena;
        }
    }

    void explain(Op inJena, String reason) {
        reasons.add(inJena.getName() + ": " + reason);
    }

    static List<Branch> branches(Op placed) {
        if (placed instanceof OpSql sql) {
            return sql.branches();
        }
        throw new NotInSql("its input comes from Jena");
    }
}
