package dev.virga.runtime.dialect;

import dev.virga.planner.plan.Expression.Call;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Plan.Aggregate;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.ValueType;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * One database's SQL, as a table of renderings and traits. No rendering can fail on a value, since that would abort the whole
 * statement, and each binds tightly enough to be cast or to be any operator's operand.
 *
 * @param table an item of a FROM clause, with the given alias
 * @param lexical a value's lexical form, as text
 * @param fetched a value as the outermost select list gives it
 * @param ordered what sorts as the value does, with text by code point
 */
public record Dialect(
        BiFunction<Table, Sql, Sql> table,
        ColumnRendering column,
        Function<Constant, Sql> constant,
        BiFunction<ValueType, Sql, Sql> lexical,
        BiFunction<ValueType, Sql, Sql> fetched,
        BiFunction<ValueType, Sql, Sql> ordered,
        BiFunction<Call, Scalars, Sql> call,
        BiFunction<Aggregate, Scalars, Sql> aggregate,
        Set<Trait> traits) {
    interface ColumnRendering {
        Sql write(Sql alias, Table table, Table.Column column);
    }

    /** What changes the shape of a statement. */
    enum Trait {
        /** A select list may be empty. */
        EMPTY_SELECT,
        /** The ON clause of an outer join may hold subqueries and use an enclosing row. Otherwise such a join is lateral. */
        ANY_OUTER_JOIN,
        /** A group's values can be gathered in an array, within bounded memory. Otherwise each takes a join. */
        ARRAYS,
        /** Text follows a language's rules unless it is {@code ordered}, and keeps the collation that it was given. */
        COLLATIONS,
        /** Its planner needs the help of {@link Estimates}. */
        NESTS_LOOPS
    }

    boolean has(Trait trait) {
        return traits.contains(trait);
    }
}
