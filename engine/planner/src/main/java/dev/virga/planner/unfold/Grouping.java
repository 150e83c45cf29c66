package dev.virga.planner.unfold;

import static dev.virga.planner.plan.Expressions.TRUE;
import static dev.virga.planner.plan.Expressions.notNull;
import static dev.virga.planner.plan.Expressions.template;
import static dev.virga.planner.plan.Expressions.when;

import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Plan.Aggregate;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.ValueType;
import dev.virga.planner.term.Choice;
import dev.virga.planner.term.Term;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.aggregate.AggCount;
import org.apache.jena.sparql.expr.aggregate.AggCountVar;
import org.apache.jena.sparql.expr.aggregate.AggCountVarDistinct;
import org.apache.jena.sparql.expr.aggregate.AggMax;
import org.apache.jena.sparql.expr.aggregate.AggMin;
import org.apache.jena.sparql.expr.aggregate.AggSum;
import org.apache.jena.sparql.expr.aggregate.Aggregator;

/** GROUP BY and its aggregates. */
public final class Grouping {
    private final Numbers numbers;

    public Grouping(Numbers numbers) {
        this.numbers = numbers;
    }

    /** {@code over} translates expressions over {@code input}. */
    public Branch group(Branch input, Translator over, VarExprList keys, List<ExprAggregator> aggregators) {
        Map<Var, Choice> keyValues = new LinkedHashMap<>();
        keys.getVars()
                .forEach(key ->
                        keyValues.put(key, keys.hasExpr(key) ? over.value(keys.getExpr(key)) : input.value(key)));
        Map<Variable, Aggregate> aggregates = new LinkedHashMap<>();
        Map<Var, Choice> results = new LinkedHashMap<>();
        for (ExprAggregator aggregator : aggregators) {
            results.put(aggregator.getVar(), aggregate(aggregator.getAggregator(), over, aggregates));
        }
        Branch grouped = new Unions(numbers).group(new Branch(input.plan(), keyValues), aggregates);
        results.putAll(grouped.values());
        Group plan = (Group) grouped.plan();
        if (keys.isEmpty() || !plan.keys().isEmpty()) {
            return new Branch(plan, results);
        }
        // Keys that are all constant still make no group out of no rows.
        return new Branch(new Group(plan.input(), Map.of(fresh(ValueType.BOOLEAN), TRUE), aggregates), results);
    }

    private Choice aggregate(Aggregator aggregator, Translator over, Map<Variable, Aggregate> aggregates) {
        Function<Aggregate, Variable> add = aggregate -> {
            Variable result = fresh(
                    aggregate.kind() == Aggregate.Kind.COUNT
                            ? ValueType.INTEGER
                            : aggregate.argument().type());
            aggregates.put(result, aggregate);
            return result;
        };
        Supplier<Choice> argument = () -> over.value(aggregator.getExprList().get(0));
        return switch (aggregator) {
            case AggCount all -> count(add, false, TRUE);
            case AggCountVar bound -> count(add, false, when(argument.get().bound(), TRUE));
            case AggCountVarDistinct different ->
                count(add, true, argument.get().identity());
            case AggSum sum -> sum(add, argument.get());
            case AggMin least -> extreme(add, Aggregate.Kind.MIN, argument.get());
            case AggMax greatest -> extreme(add, Aggregate.Kind.MAX, argument.get());
            default -> throw new NotInSql("no exact SQL for " + aggregator.getName());
        };
    }

    private static Choice count(Function<Aggregate, Variable> add, boolean distinct, Expression counted) {
        return Choice.of(Term.natural(add.apply(new Aggregate(Aggregate.Kind.COUNT, distinct, counted))));
    }

    private static Choice sum(Function<Aggregate, Variable> add, Choice summand) {
        Term term = only(summand);
        if (!term.type().equals(Value.INTEGER) || term.lexical() instanceof Constant) {
            throw new NotInSql("only sums of integer columns are spelt alike in SQL");
        }
        return Choice.of(Term.natural(add.apply(
                new Aggregate(Aggregate.Kind.SUM, false, Value.of(term).value()))));
    }

    private static Choice extreme(Function<Aggregate, Variable> add, Aggregate.Kind kind, Choice argument) {
        Term term = only(argument);
        Expression value = Sorting.key(term);
        if (value.type() == ValueType.BOOLEAN || term.lexical() instanceof Constant) {
            throw new NotInSql("no exact SQL for " + kind + " of these terms");
        }
        Variable result = add.apply(new Aggregate(kind, false, value));
        return Choice.of(new Term(term.type(), notNull(result), template(result)));
    }

    private static Term only(Choice argument) {
        if (!argument.certain() || argument.terms().size() != 1) {
            throw new NotInSql("the aggregate's argument may be unbound, or of several types");
        }
        return argument.terms().getFirst();
    }

    private Variable fresh(ValueType type) {
        return new Variable(numbers.next(), "value", type);
    }
}
