package dev.virga.planner.plan;

import static dev.virga.planner.plan.Expressions.conjuncts;

import dev.virga.error.Location;
import dev.virga.model.Budget;
import dev.virga.planner.plan.Expression.Variable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A bag of rows. Scans, unions and groups define their variables; the other nodes pass on their inputs' variables. */
public sealed interface Plan {
    /** Has a variable for each column. {@code rule} is the rule that it was made for. */
    record Scan(int id, Table table, @Nullable Location rule) implements Plan {
        public Variable variable(Table.Column column) {
            return new Variable(id, column.name(), column.type());
        }

        public List<Variable> variables() {
            return Lists.map(table.columns(), this::variable);
        }

        public List<List<Variable>> keys() {
            return Lists.map(
                    table.keys(),
                    key -> variables().stream()
                            .filter(column -> key.contains(column.name()))
                            .toList());
        }

        /** The expression, reading this scan's columns where it read those of another scan of the table. */
        public Expression insteadOf(Scan other, Expression expression) {
            return Trees.substitute(
                    expression, old -> old.owner() == other.id ? new Variable(id, old.name(), old.type()) : old);
        }
    }

    /** The combinations that meet all conditions. With one input it is a filter; with none, a single empty row. */
    record Join(List<Plan> inputs, List<Expression> conditions) implements Plan {
        public Join {
            Budget.planned(1);
            conditions = conjuncts(conditions);
        }

        /** Any plan, seen as a join. */
        public static Join of(Plan plan) {
            return plan instanceof Join join ? join : new Join(List.of(plan), List.of());
        }
    }

    record LeftJoin(Plan left, Plan right, List<Expression> conditions) implements Plan {
        public LeftJoin {
            conditions = conjuncts(conditions);
        }
    }

    /** Adds computed variables. */
    record Extend(Plan input, Map<Variable, Expression> definitions) implements Plan {
        public Expression inline(Expression expression) {
            return Trees.substitute(expression, variable -> definitions.getOrDefault(variable, variable));
        }
    }

    record Union(List<Variable> variables, List<Arm> arms) implements Plan {
        /** An input, and its value for each of the union's variables. */
        public record Arm(Plan input, List<Expression> values) {}
    }

    /** With no aggregates it is DISTINCT. With no keys it has one row, even if its input has none. */
    record Group(Plan input, Map<Variable, Expression> keys, Map<Variable, Aggregate> aggregates) implements Plan {
        public boolean isDistinct() {
            return aggregates.isEmpty() && !keys.isEmpty();
        }
    }

    /** Sorts, then skips {@code offset} rows and keeps {@code limit}. */
    record Slice(Plan input, List<SortKey> order, long offset, long limit) implements Plan {
        public static final long ALL = Long.MAX_VALUE;

        public boolean keepsAll() {
            return offset == 0 && limit == ALL;
        }
    }

    /** NULL is least. */
    record SortKey(Expression value, boolean descending) {}

    /** Over the values of {@code argument} that are not NULL. */
    record Aggregate(Kind kind, boolean distinct, Expression argument) {
        public enum Kind {
            COUNT,
            /** Zero for no values. */
            SUM,
            MIN,
            MAX,
            /** Repeats the group's row for each value, so a group with none has no row. */
            EACH,
            /** The same, but a group with none has one row, with a NULL. */
            EACH_OR_NULL;

            public boolean repeatsRow() {
                return this == EACH || this == EACH_OR_NULL;
            }
        }
    }
}
