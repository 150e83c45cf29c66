package dev.virga.planner.plan;

import dev.virga.model.Budget;
import dev.virga.model.UriFunction;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A value computed from a row. Build them with {@link Expressions}, which simplifies as it goes. */
public sealed interface Expression {
    ValueType type();

    /** A column of the plan node whose number is {@code owner}. */
    record Variable(int owner, String name, ValueType type) implements Expression {}

    /** A value by its lexical form, or NULL. */
    record Constant(ValueType type, @Nullable String lexical) implements Expression {
        public static List<Constant> row(List<ValueType> types, List<String> forms) {
            return IntStream.range(0, types.size())
                    .mapToObj(i -> new Constant(types.get(i), forms.get(i)))
                    .toList();
        }
    }

    record Call(Operator operator, List<Expression> arguments) implements Expression {
        public Call {
            Budget.planned(1);
        }

        @Override
        public ValueType type() {
            return operator.resultType(arguments);
        }
    }

    /** The lexical forms of the parts, joined; NULL if any is. A project may declare that it is injective. */
    record Template(List<Expression> parts, boolean declaredInjective) implements Expression {
        @Override
        public ValueType type() {
            return ValueType.TEXT;
        }
    }

    /** What a function gives for some texts; NULL if any is, or if it gives nothing. No database can compute it. */
    record Apply(UriFunction function, List<Expression> arguments) implements Expression {
        @Override
        public ValueType type() {
            return ValueType.TEXT;
        }

        /** Whether each result is a valid, absolute IRI. */
        public boolean givesIris() {
            return !(function instanceof UriFunction.Text);
        }

        /** Values that have the arguments as their lexical forms: the columns themselves, where possible. */
        public List<Expression> keys() {
            return Lists.map(arguments, argument -> Expressions.exact(Expressions.bare(argument)));
        }
    }

    /** Whether the plan has a row. Its conditions may use the variables of the enclosing row. */
    record Exists(Plan plan) implements Expression {
        @Override
        public ValueType type() {
            return ValueType.BOOLEAN;
        }
    }
}
