package dev.virga.planner.unfold;

import static dev.virga.planner.plan.Expressions.UNKNOWN;
import static dev.virga.planner.plan.Expressions.and;
import static dev.virga.planner.plan.Expressions.call;
import static dev.virga.planner.plan.Expressions.either;
import static dev.virga.planner.plan.Expressions.isTrue;
import static dev.virga.planner.plan.Expressions.notNull;
import static dev.virga.planner.plan.Expressions.template;
import static dev.virga.planner.plan.Expressions.text;
import static dev.virga.planner.plan.Expressions.when;
import static java.util.Objects.requireNonNull;

import dev.virga.model.Condition.Comparator;
import dev.virga.model.TermType;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.ValueType;
import dev.virga.planner.term.Choice;
import dev.virga.planner.term.Term;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.query.QueryException;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.E_Add;
import org.apache.jena.sparql.expr.E_Datatype;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.E_IsBlank;
import org.apache.jena.sparql.expr.E_IsIRI;
import org.apache.jena.sparql.expr.E_IsLiteral;
import org.apache.jena.sparql.expr.E_Lang;
import org.apache.jena.sparql.expr.E_Multiply;
import org.apache.jena.sparql.expr.E_Regex;
import org.apache.jena.sparql.expr.E_SameTerm;
import org.apache.jena.sparql.expr.E_Str;
import org.apache.jena.sparql.expr.E_StrConcat;
import org.apache.jena.sparql.expr.E_StrContains;
import org.apache.jena.sparql.expr.E_StrEndsWith;
import org.apache.jena.sparql.expr.E_StrLength;
import org.apache.jena.sparql.expr.E_StrStartsWith;
import org.apache.jena.sparql.expr.E_Subtract;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunction1;
import org.apache.jena.sparql.expr.ExprFunction2;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.Unstable;
import org.apache.jena.sparql.function.FunctionEnvBase;

/** SPARQL's functions on terms. Each is worked out for every combination of the forms that its arguments can take. */
final class Builtins {
    private static final Pattern PLAIN_REGEX = Pattern.compile("(\\^?)([\\p{L}\\p{N} _,:;/@%=<>!'\"-]*)");
    private static final int MOST_COMBINATIONS = 256;

    private Builtins() {}

    static Choice apply(ExprFunction function, List<Choice> arguments) {
        if (function instanceof Unstable
                || arguments.isEmpty()
                || (function instanceof E_Function call
                        && !call.getFunctionIRI().startsWith(TermType.XSD))) {
            throw unknown(function);
        }
        return cases(
                arguments,
                terms -> terms.stream().allMatch(term -> term.lexical() instanceof Constant)
                        ? evaluate(function, terms)
                        : translate(function, terms));
    }

    static boolean isArithmetic(Expr function) {
        return function instanceof E_Add || function instanceof E_Subtract || function instanceof E_Multiply;
    }

    /** A test's outcome as a term. */
    static Choice bool(Expression test) {
        return test.equals(UNKNOWN)
                ? Choice.UNBOUND
                : Choice.of(Term.natural(test).onlyIf(notNull(test)));
    }

    static Expression truth(Choice value) {
        return tests(
                List.of(value),
                terms -> TermType.isLiteral(terms.getFirst().type())
                        ? Value.of(terms.getFirst()).truth()
                        : UNKNOWN);
    }

    static Expression compare(Choice left, Comparator comparator, Choice right) {
        return tests(List.of(left, right), terms -> compare(terms.getFirst(), comparator, terms.getLast()));
    }

    private static Expression compare(Term left, Comparator comparator, Term right) {
        if (comparator == Comparator.EQUAL
                && !(left.type() instanceof TermType.Typed && right.type() instanceof TermType.Typed)) {
            return left.sameAs(right);
        }
        return TermType.isLiteral(left.type()) == TermType.isLiteral(right.type())
                ? Value.of(left).compare(comparator, Value.of(right))
                : UNKNOWN;
    }

    private static Choice translate(ExprFunction function, List<Term> terms) {
        Term first = terms.getFirst();
        TermType type = first.type();
        return switch (function) {
            case E_SameTerm same -> bool(first.sameAs(terms.getLast()));
            case E_IsIRI test -> bool(Expressions.truth(type.equals(TermType.IRI)));
            case E_IsBlank test -> bool(Expressions.truth(type.equals(TermType.BLANK)));
            case E_IsLiteral test -> bool(Expressions.truth(TermType.isLiteral(type)));
            case E_Str str -> type.equals(TermType.BLANK) ? Choice.UNBOUND : string(first.lexical());
            case E_Lang lang ->
                TermType.isLiteral(type)
                        ? string(text(type instanceof TermType.Tagged(String tag) ? tag : ""))
                        : Choice.UNBOUND;
            case E_Datatype datatype -> evaluate(function, List.of(new Term(type, text(""))));
            case E_StrLength length ->
                isText(first) ? Choice.of(Term.natural(call(Operator.LENGTH, first.lexical()))) : Choice.UNBOUND;
            case E_StrConcat concat
            when terms.stream().allMatch(term -> term.type().equals(TermType.STRING)) ->
                string(template(Lists.map(terms, Term::lexical), false));
            case E_StrContains test -> search(Operator.CONTAINS, first, terms.getLast());
            case E_StrStartsWith test -> search(Operator.STARTS_WITH, first, terms.getLast());
            case E_StrEndsWith test -> search(Operator.ENDS_WITH, first, terms.getLast());
            case E_Regex regex when terms.size() == 2 -> plainRegex(first, terms.getLast());
            case E_Add sum -> arithmetic(Operator.ADD, terms);
            case E_Subtract difference -> arithmetic(Operator.SUBTRACT, terms);
            case E_Multiply product -> arithmetic(Operator.MULTIPLY, terms);
            default -> throw unknown(function);
        };
    }

    /** On constants, Jena works out any function while the query is planned. */
    private static Choice evaluate(ExprFunction function, List<Term> constants) {
        List<Expr> values = Lists.map(
                constants,
                term -> NodeValue.makeNode(term.type().node(requireNonNull(Expressions.constantText(term.lexical())))));
        try {
            Expr call = switch (function) {
                case ExprFunction1 unary -> unary.copy(values.getFirst());
                case ExprFunction2 binary -> binary.copy(values.getFirst(), values.getLast());
                case ExprFunctionN any -> any.copy(new ExprList(values));
                default -> throw unknown(function);
            };
            return Translator.constant(
                    call.eval(BindingFactory.empty(), new FunctionEnvBase()).asNode());
        } catch (ExprEvalException error) {
            return Choice.UNBOUND;
        } catch (QueryException failure) {
            throw unknown(function);
        }
    }

    private static Choice search(Operator operator, Term haystack, Term needle) {
        boolean compatible = isText(haystack)
                && (needle.type().equals(TermType.STRING) || needle.type().equals(haystack.type()));
        return compatible ? bool(call(operator, haystack.lexical(), needle.lexical())) : Choice.UNBOUND;
    }

    /** Dialects of regular expressions agree only on plain text. */
    private static Choice plainRegex(Term haystack, Term pattern) {
        String constant = Expressions.constantText(pattern.lexical());
        Matcher plain = PLAIN_REGEX.matcher(constant == null ? "." : constant);
        if (!pattern.type().equals(TermType.STRING) || !plain.matches()) {
            throw new NotInSql("the database has other regular expressions");
        }
        return search(
                plain.group(1).isEmpty() ? Operator.CONTAINS : Operator.STARTS_WITH,
                haystack,
                new Term(TermType.STRING, text(plain.group(2))));
    }

    private static Choice arithmetic(Operator operator, List<Term> terms) {
        if (!terms.stream()
                .allMatch(
                        term -> term.type().equals(Value.INTEGER) || term.type().equals(Value.DECIMAL))) {
            throw new NotInSql("arithmetic is exact only on integers and decimals");
        }
        Value left = Value.of(terms.getFirst());
        Value right = Value.of(terms.getLast());
        TermType type =
                terms.stream().allMatch(term -> term.type().equals(Value.INTEGER)) ? Value.INTEGER : Value.DECIMAL;
        return Choice.of(new Term(
                type, isTrue(and(left.valid(), right.valid())), template(call(operator, left.value(), right.value()))));
    }

    private static boolean isText(Term term) {
        return term.type().equals(TermType.STRING) || term.type() instanceof TermType.Tagged;
    }

    private static Choice string(Expression lexical) {
        return Choice.of(new Term(TermType.STRING, lexical));
    }

    private static Choice cases(List<Choice> arguments, Function<List<Term>, Choice> function) {
        return new Choice(
                Lists.flatMap(
                        combinations(arguments),
                        terms -> function.apply(terms).onlyIf(guards(terms)).terms()),
                false);
    }

    private static Expression tests(List<Choice> arguments, Function<List<Term>, Expression> test) {
        return either(
                ValueType.BOOLEAN, Lists.map(combinations(arguments), terms -> when(guards(terms), test.apply(terms))));
    }

    private static Expression guards(List<Term> terms) {
        return and(Lists.map(terms, Term::guard));
    }

    private static List<List<Term>> combinations(List<Choice> arguments) {
        List<List<Term>> combinations = List.of(List.of());
        for (Choice argument : arguments) {
            combinations =
                    Lists.flatMap(combinations, start -> Lists.map(argument.terms(), term -> Lists.plus(start, term)));
            if (combinations.size() > MOST_COMBINATIONS) {
                throw new NotInSql("the arguments take too many forms");
            }
        }
        return combinations;
    }

    private static NotInSql unknown(ExprFunction function) {
        return new NotInSql("no exact SQL for " + function.getFunctionPrintName(null));
    }
}
