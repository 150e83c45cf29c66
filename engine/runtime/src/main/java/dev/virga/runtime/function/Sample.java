package dev.virga.runtime.function;

import dev.virga.planner.compile.FunctionUse;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.ValueType;
import dev.virga.runtime.execute.StagedSelects;
import dev.virga.runtime.source.Session;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Distinct tuples of arguments from the sources, each with the types of the columns that it came from.
 *
 * @param complete whether there are no others
 */
record Sample(Map<List<String>, Set<List<ValueType>>> values, boolean complete) {
    /** The uses take turns, so that a large table does not crowd the others out. */
    static Sample of(List<FunctionUse> uses, int limit, Session session) {
        List<List<List<String>>> rows = Lists.map(
                uses,
                use -> Texts.of(
                        StagedSelects.open(use.tuples(limit + 1L), session),
                        use.arguments().size()));
        List<List<ValueType>> types = Lists.map(uses, use -> Lists.map(use.arguments(), Expression::type));
        Map<List<String>, Set<List<ValueType>>> values = new LinkedHashMap<>();
        int longest = rows.stream().mapToInt(List::size).max().orElse(0);
        for (int row = 0; row < longest; row++) {
            for (int use = 0; use < uses.size(); use++) {
                if (row < rows.get(use).size()) {
                    List<String> value = rows.get(use).get(row);
                    if (values.size() >= limit && !values.containsKey(value)) {
                        return new Sample(values, false);
                    }
                    values.computeIfAbsent(value, unseen -> HashSet.newHashSet(1))
                            .add(types.get(use));
                }
            }
        }
        return new Sample(values, true);
    }
}
