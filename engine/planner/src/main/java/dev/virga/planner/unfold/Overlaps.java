package dev.virga.planner.unfold;

import static dev.virga.planner.plan.Expressions.FALSE;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.term.Shape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.sparql.core.Var;

/** Groups the branches of a triple pattern so that no two groups can give one solution. */
public final class Overlaps {
    private Overlaps() {}

    /** The groups, and the branches in each, keep their order. */
    static List<List<Branch>> groups(List<Branch> branches) {
        return Lists.map(positions(branches), group -> Lists.map(group, branches::get));
    }

    public static List<List<Integer>> positions(List<Branch> branches) {
        // Comparing all pairs is too slow for thousands of rules, and the texts that terms start with tell most of them
        // apart.
        List<List<Integer>> buckets =
                List.of(IntStream.range(0, branches.size()).boxed().toList());
        for (Var variable : branches.isEmpty()
                ? Set.<Var>of()
                : branches.getFirst().values().keySet()) {
            List<String> starts = Lists.map(
                    branches,
                    branch -> start(branch.value(variable).terms().getFirst().lexical()));
            buckets = Lists.flatMap(buckets, bucket -> byStart(bucket, starts));
        }
        return buckets.stream()
                .flatMap(bucket -> connected(bucket, branches).stream())
                .map(group -> group.stream().sorted().toList())
                .sorted(Comparator.comparing(List::getFirst))
                .toList();
    }

    /** A constant's end is marked, since it is not the start of a longer text. */
    private static String start(Expression lexical) {
        return Shape.of(lexical).texts().getFirst() + (lexical instanceof Constant ? "\0" : "");
    }

    private static List<List<Integer>> byStart(List<Integer> bucket, List<String> starts) {
        List<List<Integer>> parts = new ArrayList<>();
        for (int branch :
                bucket.stream().sorted(Comparator.comparing(starts::get)).toList()) {
            if (parts.isEmpty()
                    || !starts.get(branch).startsWith(starts.get(parts.getLast().getFirst()))) {
                parts.add(new ArrayList<>());
            }
            parts.getLast().add(branch);
        }
        return parts;
    }

    private static List<List<Integer>> connected(List<Integer> bucket, List<Branch> branches) {
        List<List<Integer>> groups = new ArrayList<>();
        for (int branch : bucket) {
            List<Integer> joined = new ArrayList<>(List.of(branch));
            for (Iterator<List<Integer>> others = groups.iterator(); others.hasNext(); ) {
                List<Integer> group = others.next();
                if (group.stream()
                        .anyMatch(other -> !branches.get(branch)
                                .compatibleWith(branches.get(other))
                                .equals(FALSE))) {
                    joined.addAll(group);
                    others.remove();
                }
            }
            groups.add(joined);
        }
        return groups;
    }
}
