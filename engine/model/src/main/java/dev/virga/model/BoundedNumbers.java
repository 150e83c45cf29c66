package dev.virga.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.E_Divide;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.E_Multiply;
import org.apache.jena.sparql.expr.E_StrDatatype;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction2;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.function.FunctionBase;
import org.apache.jena.sparql.function.FunctionEnv;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.jspecify.annotations.Nullable;

/**
 * What can make a number enormous, within the run's {@link Budget}. Java's arithmetic cannot be stopped once it has begun,
 * so the digits are counted first. A sum adds only one digit, and is not counted.
 */
public final class BoundedNumbers {
    /** The datatypes whose digits Jena reads as a BigInteger or BigDecimal. */
    private static final Pattern EXACT = Pattern.compile(Pattern.quote(TermType.XSD)
            + "(?i:decimal|\\w*(?:integer|long|int|short|byte|duration)|date\\w*|time|gYear\\w*)");

    private static final double DIGITS_PER_BIT = Math.log10(2);

    private BoundedNumbers() {}

    /** Call it before a literal is made. */
    public static void requireReadable(String lexical, @Nullable String datatype) {
        if (datatype != null
                && lexical.length() > Budget.current().limits().of(Limit.NUMBER_DIGITS)
                && EXACT.matcher(datatype).matches()) {
            require((double) lexical.chars().filter(Character::isDigit).count());
        }
    }

    /** What takes the place of such an operator. */
    public static Optional<Expr> of(ExprFunction2 operator, Expr left, Expr right) {
        return Optional.ofNullable(
                switch (operator) {
                    case E_Multiply product -> new Multiply(left, right);
                    case E_Divide quotient -> new Divide(left, right);
                    case E_StrDatatype typed -> new StrDatatype(left, right);
                    default -> null;
                });
    }

    /** The same, for a function that is called by its IRI. */
    static Optional<Expr> of(String iri, ExprList arguments) {
        int count = arguments.size();
        Consumer<List<NodeValue>> check;
        if (count == 2 && iri.equals(ARQConstants.mathPrefix + "pow")) {
            check = values -> requirePower(values.getFirst(), values.getLast());
        } else if (count == 1 && iri.equals(ARQConstants.mathPrefix + "exp10")) {
            check = values -> requirePower(NodeValue.makeInteger(10), values.getFirst());
        } else if (count == 2 && iri.startsWith(ARQConstants.fnPrefix + "round")) {
            check = values -> require(
                    values.getLast().isNumber() ? Math.abs(values.getLast().getDouble()) : 0);
        } else if (count == 1 && EXACT.matcher(iri).matches()) {
            check = values -> requireReadable(values.getFirst(), iri);
        } else {
            return Optional.empty();
        }
        FunctionRegistry known = FunctionRegistry.get();
        return known.isRegistered(iri) && known.getFunction(iri) instanceof FunctionBase function
                ? Optional.of(new Checked(iri, arguments, check, function))
                : Optional.empty();
    }

    private static void require(double digits) {
        Budget budget = Budget.current();
        budget.check();
        budget.require(Limit.NUMBER_DIGITS, (long) digits);
    }

    private static void requireReadable(NodeValue value, String datatype) {
        if (!value.isNumber() && value.isLiteral()) {
            requireReadable(value.asNode().getLiteralLexicalForm(), datatype);
        }
    }

    /** Any other power is a double. */
    private static void requirePower(NodeValue base, NodeValue exponent) {
        if (base.isInteger() && exponent.isInteger() && base.getInteger().signum() != 0) {
            BigInteger times = exponent.getInteger();
            // Jena keeps only the exponent's last 32 bits, which may change its sign.
            require(Math.min(Math.log10(Math.abs(base.getDouble())), digits(base))
                    * Math.max(times.doubleValue(), times.intValue()));
        }
    }

    private static double digits(NodeValue value) {
        if (value.isInteger()) {
            return Math.ceil(value.getInteger().abs().bitLength() * DIGITS_PER_BIT);
        }
        if (value.isDecimal()) {
            BigDecimal number = value.getDecimal();
            return Math.max(number.precision() - Math.min(0, number.scale()), number.scale());
        }
        return value.isDuration() ? value.asNode().getLiteralLexicalForm().length() : 0;
    }

    private static final class Multiply extends E_Multiply {
        Multiply(Expr left, Expr right) {
            super(left, right);
        }

        @Override
        public NodeValue eval(NodeValue left, NodeValue right) {
            require(digits(left) + digits(right));
            return super.eval(left, right);
        }

        @Override
        public Expr copy(Expr left, Expr right) {
            return new Multiply(left, right);
        }
    }

    private static final class Divide extends E_Divide {
        Divide(Expr left, Expr right) {
            super(left, right);
        }

        @Override
        public NodeValue eval(NodeValue left, NodeValue right) {
            require(digits(left) + digits(right));
            return super.eval(left, right);
        }

        @Override
        public Expr copy(Expr left, Expr right) {
            return new Divide(left, right);
        }
    }

    private static final class StrDatatype extends E_StrDatatype {
        StrDatatype(Expr text, Expr datatype) {
            super(text, datatype);
        }

        @Override
        public NodeValue eval(NodeValue text, NodeValue datatype) {
            if (datatype.isIRI()) {
                requireReadable(text, datatype.asNode().getURI());
            }
            return super.eval(text, datatype);
        }

        @Override
        public Expr copy(Expr text, Expr datatype) {
            return new StrDatatype(text, datatype);
        }
    }

    private static final class Checked extends E_Function {
        private final Consumer<List<NodeValue>> check;
        private final FunctionBase function;

        Checked(String iri, ExprList arguments, Consumer<List<NodeValue>> check, FunctionBase function) {
            super(iri, arguments);
            this.check = check;
            this.function = function;
        }

        @Override
        public NodeValue evalSpecial(Binding row, FunctionEnv environment) {
            List<NodeValue> values = getArgs().stream()
                    .map(argument -> argument.eval(row, environment))
                    .toList();
            check.accept(values);
            return function.exec(values);
        }

        @Override
        public Expr copy(ExprList arguments) {
            return new Checked(getFunctionIRI(), arguments, check, function);
        }
    }
}
