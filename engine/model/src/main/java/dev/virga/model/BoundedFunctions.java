package dev.virga.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.E_Regex;
import org.apache.jena.sparql.expr.E_Str;
import org.apache.jena.sparql.expr.E_StrConcat;
import org.apache.jena.sparql.expr.E_StrReplace;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprException;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.RegexEngine;
import org.apache.jena.sparql.expr.nodevalue.NodeValueOps;
import org.apache.jena.sparql.function.FunctionEnv;
import org.jspecify.annotations.Nullable;

/**
 * REGEX, REPLACE and CONCAT within the run's {@link Budget}. A bad pattern or replacement is an error of the expression,
 * where in Jena it ends the query.
 */
public final class BoundedFunctions {
    /** A value is copied several times on its way out, and an expression holds several. */
    private static final int BYTES_PER_CHARACTER = 32;

    private BoundedFunctions() {}

    /** What takes the place of such a function, of its XPath name, or of one of {@link BoundedNumbers}. */
    public static Optional<Expr> of(ExprFunctionN function, ExprList arguments) {
        int count = arguments.size();
        if (function instanceof E_Regex || (isXPath(function, "matches") && (count == 2 || count == 3))) {
            return Optional.of(new Regex(arguments));
        }
        if (function instanceof E_StrReplace || (isXPath(function, "replace") && (count == 3 || count == 4))) {
            return Optional.of(new Replace(arguments));
        }
        if (isXPath(function, "concat")) {
            return Optional.of(new Concat(new ExprList(
                    arguments.getList().stream().<Expr>map(E_Str::new).toList())));
        }
        if (function instanceof E_Function) {
            return BoundedNumbers.of(function.getFunctionIRI(), arguments);
        }
        return function instanceof E_StrConcat ? Optional.of(new Concat(arguments)) : Optional.empty();
    }

    private static boolean isXPath(ExprFunctionN function, String name) {
        return function instanceof E_Function && function.getFunctionIRI().equals(ARQConstants.fnPrefix + name);
    }

    private static void requireRoom(long characters) {
        Budget.current().require(Limit.QUERY_MEMORY_MB, Math.ceilDiv(characters * BYTES_PER_CHARACTER, 1 << 20));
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

    private static String text(NodeValue literal) {
        return NodeValueOps.checkAndGetStringLiteral("regex", literal).getLiteralLexicalForm();
    }

    /** The pattern that an expression used last, which is mostly its only one. */
    private static final class LastPattern {
        private volatile @Nullable Compiled last;

        private record Compiled(String regex, String flags, MeteredPattern pattern) {}

        Matcher matcher(List<NodeValue> arguments, int flagsAt) {
            String regex = text(arguments.get(1));
            String flags = flagsAt < arguments.size() ? text(arguments.get(flagsAt)) : "";
            Compiled known = last;
            if (known == null || !known.regex().equals(regex) || !known.flags().equals(flags)) {
                known = new Compiled(
                        regex,
                        flags,
                        MeteredPattern.of(
                                flags.contains("q") ? Pattern.quote(regex) : regex, RegexEngine.makeMask(flags)));
                last = known;
            }
            return known.pattern().matcher(text(arguments.getFirst()));
        }
    }

    private static final class Regex extends E_Regex {
        private final LastPattern pattern = new LastPattern();

        Regex(ExprList arguments) {
            super(arguments.get(0), arguments.get(1), optional(arguments, 2));
        }

        @Override
        public NodeValue eval(List<NodeValue> arguments) {
            if (!arguments.get(1).isString() || !arguments.getLast().isString()) {
                throw new ExprEvalException("a pattern and its flags are plain strings");
            }
            return orError(
                    () -> NodeValue.booleanReturn(pattern.matcher(arguments, 2).find()));
        }

        @Override
        public Expr copy(ExprList arguments) {
            return new Regex(arguments);
        }
    }

    private static final class Replace extends E_StrReplace {
        private final LastPattern pattern = new LastPattern();

        Replace(ExprList arguments) {
            super(arguments.get(0), arguments.get(1), arguments.get(2), optional(arguments, 3));
        }

        @Override
        public NodeValue eval(List<NodeValue> arguments) {
            return orError(() ->
                    replace(arguments.getFirst().asNode(), pattern.matcher(arguments, 3), text(arguments.get(2))));
        }

        /** As in Jena, only the first match may be empty. */
        private static NodeValue replace(Node literal, Matcher match, String replacement) {
            long groups = replacement.chars().filter(c -> c == '$').count();
            StringBuilder result = new StringBuilder();
            for (boolean first = true; match.find(); first = false) {
                if (first || match.end() > match.start()) {
                    requireRoom(result.length() + replacement.length() + groups * (match.end() - match.start()));
                    match.appendReplacement(result, replacement);
                }
            }
            return NodeValue.makeNode(NodeFactory.createLiteral(
                    match.appendTail(result).toString(),
                    literal.getLiteralLanguage(),
                    literal.getLiteralBaseDirection(),
                    literal.getLiteralDatatype()));
        }

        @Override
        public Expr copy(ExprList arguments) {
            return new Replace(arguments);
        }
    }

    private static final class Concat extends E_StrConcat {
        Concat(ExprList arguments) {
            super(arguments);
        }

        @Override
        protected NodeValue evalSpecial(Binding row, FunctionEnv environment) {
            List<NodeValue> parts = new ArrayList<>();
            long characters = 0;
            for (Expr argument : getArgs()) {
                parts.add(argument.eval(row, environment));
                characters += text(parts.getLast()).length();
                requireRoom(characters);
            }
            return eval(parts);
        }

        @Override
        public Expr copy(ExprList arguments) {
            return new Concat(arguments);
        }
    }
}
