package dev.virga.planner.parse;

import java.util.List;
import java.util.function.Supplier;
import org.apache.jena.sparql.expr.E_Regex;
import org.apache.jena.sparql.expr.E_StrReplace;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprException;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.NodeValue;
import org.jspecify.annotations.Nullable;

/** REGEX and REPLACE, with a bad pattern or replacement as an error of the expression. In Jena it ends the query. */
final class Regexes {
    private Regexes() {}

    static Expr guarded(ExprFunctionN function, ExprList arguments) {
        return function instanceof E_Regex ? new Regex(arguments) : new Replace(arguments);
    }

    private static @Nullable Expr optional(ExprList arguments, int index) {
        return index < arguments.size() ? arguments.get(index) : null;
    }

    private static NodeValue orError(Supplier<NodeValue> evaluation) {
        try {
            return evaluation.get();
        } catch (ExprException | IllegalArgumentException | IndexOutOfBoundsException fault) {
            throw new ExprEvalException(fault.getMessage(), fault);
        }
    }

    private static final class Regex extends E_Regex {
        Regex(ExprList arguments) {
            super(arguments.get(0), arguments.get(1), optional(arguments, 2));
        }

        @Override
        public NodeValue eval(List<NodeValue> arguments) {
            return orError(() -> super.eval(arguments));
        }

        @Override
        public Expr copy(ExprList arguments) {
            return new Regex(arguments);
        }
    }

    private static final class Replace extends E_StrReplace {
        Replace(ExprList arguments) {
            super(arguments.get(0), arguments.get(1), arguments.get(2), optional(arguments, 3));
        }

        @Override
        public NodeValue eval(List<NodeValue> arguments) {
            return orError(() -> super.eval(arguments));
        }

        @Override
        public Expr copy(ExprList arguments) {
            return new Replace(arguments);
        }
    }
}
