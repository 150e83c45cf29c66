package dev.virga.planner.parse;

import dev.virga.model.BoundedFunctions;
import dev.virga.model.BoundedNumbers;
import dev.virga.model.Budget;
import dev.virga.model.Condition.Comparator;
import dev.virga.model.TermType;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.expr.E_Add;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.E_GreaterThan;
import org.apache.jena.sparql.expr.E_GreaterThanOrEqual;
import org.apache.jena.sparql.expr.E_LessThan;
import org.apache.jena.sparql.expr.E_LessThanOrEqual;
import org.apache.jena.sparql.expr.E_LogicalNot;
import org.apache.jena.sparql.expr.E_NotEquals;
import org.apache.jena.sparql.expr.E_Str;
import org.apache.jena.sparql.expr.E_StrLang;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprFunction1;
import org.apache.jena.sparql.expr.ExprFunction2;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprTransformCopy;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.function.scripting.ScriptFunction;

/** Puts SPARQL's meaning in place of Jena's where they differ. Jena's own switch for that is global, and so not ours. */
final class Standard extends ExprTransformCopy {
    private static final Map<Class<?>, Comparator> COMPARISONS = Map.of(
            E_Equals.class, Comparator.EQUAL,
            E_NotEquals.class, Comparator.NOT_EQUAL,
            E_LessThan.class, Comparator.LESS,
            E_LessThanOrEqual.class, Comparator.LESS_OR_EQUAL,
            E_GreaterThan.class, Comparator.GREATER,
            E_GreaterThanOrEqual.class, Comparator.GREATER_OR_EQUAL);

    static Op of(Op algebra) {
        return Transformer.transform(new FreshNodes(), new Standard(), algebra);
    }

    @Override
    public Expr transform(ExprFunctionOp exists, ExprList arguments, Op pattern) {
        Budget.planned(1);
        return super.transform(exists, arguments, pattern);
    }

    @Override
    public Expr transform(ExprFunction1 function, Expr argument) {
        return function instanceof E_Str ? new Str(argument) : super.transform(function, argument);
    }

    @Override
    public Expr transform(ExprFunction2 function, Expr left, Expr right) {
        Comparator comparator = COMPARISONS.get(function.getClass());
        if (comparator != null) {
            return new Comparison(comparator, function, left, right);
        }
        if (function instanceof E_StrLang) {
            return new StrLang(left, right);
        }
        if (function instanceof E_Add) {
            return new Add(left, right);
        }
        return BoundedNumbers.of(function, left, right).orElseGet(() -> super.transform(function, left, right));
    }

    /** A cast to boolean gives {@code true} or {@code false}, where Jena hands back a {@code 0} or {@code 1} as it is. */
    @Override
    public Expr transform(ExprFunctionN function, ExprList arguments) {
        // Jena looks for a script before it asks which functions there are. Under another IRI it is merely unknown.
        if (function instanceof E_Function named && ScriptFunction.isScriptFunction(named.getFunctionIRI())) {
            return new E_Function("urn:virga:unknown:" + named.getFunctionIRI(), arguments);
        }
        Expr call = BoundedFunctions.of(function, arguments).orElseGet(() -> super.transform(function, arguments));
        boolean toBoolean =
                function instanceof E_Function cast && cast.getFunctionIRI().equals(TermType.XSD + "boolean");
        return toBoolean ? new E_LogicalNot(new E_LogicalNot(call)) : call;
    }

    /** A blank node has no string. */
    private static final class Str extends E_Str {
        Str(Expr argument) {
            super(argument);
        }

        @Override
        public NodeValue eval(NodeValue term) {
            if (term.isBlank()) {
                throw new ExprEvalException("STR of a blank node");
            }
            return super.eval(term);
        }

        @Override
        public Expr copy(Expr argument) {
            return new Str(argument);
        }
    }

    /** Strings do not add up. */
    private static final class Add extends E_Add {
        Add(Expr left, Expr right) {
            super(left, right);
        }

        @Override
        public NodeValue eval(NodeValue left, NodeValue right) {
            if (left.isString()) {
                throw new ExprEvalException("a string is not a number");
            }
            return super.eval(left, right);
        }

        @Override
        public Expr copy(Expr left, Expr right) {
            return new Add(left, right);
        }
    }

    /** A literal with a malformed tag could not be written in any format. */
    private static final class StrLang extends E_StrLang {
        private static final Pattern TAG = Pattern.compile("[a-zA-Z]++(?:-[a-zA-Z0-9]++)*+");

        StrLang(Expr text, Expr tag) {
            super(text, tag);
        }

        @Override
        public NodeValue eval(NodeValue text, NodeValue tag) {
            if (!tag.isString() || !TAG.matcher(tag.getString()).matches()) {
                throw new ExprEvalException("not a language tag");
            }
            return super.eval(text, tag);
        }

        @Override
        public Expr copy(Expr text, Expr tag) {
            return new StrLang(text, tag);
        }
    }
}
