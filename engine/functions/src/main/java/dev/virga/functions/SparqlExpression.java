package dev.virga.functions;

import dev.virga.model.BoundedFunctions;
import dev.virga.model.BoundedNumbers;
import dev.virga.model.Iris;
import java.io.StringReader;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.query.Query;
import org.apache.jena.shared.JenaException;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.expr.E_Coalesce;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.E_IRI;
import org.apache.jena.sparql.expr.E_If;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprFunction1;
import org.apache.jena.sparql.expr.ExprFunction2;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprSystem;
import org.apache.jena.sparql.expr.ExprTransformCopy;
import org.apache.jena.sparql.expr.ExprTransformer;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.Unstable;
import org.apache.jena.sparql.function.FunctionEnv;
import org.apache.jena.sparql.function.FunctionEnvBase;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.sparql.lang.sparql_11.javacc.ParseException;
import org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11;
import org.apache.jena.sparql.lang.sparql_11.javacc.SPARQLParser11Constants;
import org.apache.jena.sparql.lang.sparql_11.javacc.Token;
import org.apache.jena.sys.JenaSystem;

/** A SPARQL expression whose value depends on its variables alone. */
final class SparqlExpression {
    /** Casts and XPath's functions, but not those that call another by its IRI or look at the clock. */
    private static final Pattern PURE = Pattern.compile(
            "http://www\\.w3\\.org/(?:2001/XMLSchema|2005/xpath-functions(?:/math)?)#(?!apply|current-|.*timezone).+");

    private final List<Var> variables;
    private final Expr expression;
    private final FunctionEnv environment = new FunctionEnvBase();

    SparqlExpression(String text, List<String> variables) {
        JenaSystem.init();
        this.variables = Var.varList(variables);
        Expr parsed = parse(text);
        requirePure(parsed);
        expression = ExprTransformer.transform(
                new ExprTransformCopy() {
                    @Override
                    public Expr transform(ExprFunctionN function, ExprList arguments) {
                        return BoundedFunctions.of(function, arguments)
                                .orElseGet(() -> super.transform(function, arguments));
                    }

                    @Override
                    public Expr transform(ExprFunction2 function, Expr left, Expr right) {
                        return BoundedNumbers.of(function, left, right)
                                .orElseGet(() -> super.transform(function, left, right));
                    }

                    @Override
                    public Expr transform(ExprFunction1 function, Expr argument) {
                        return function instanceof E_IRI ? new Verbatim(argument) : super.transform(function, argument);
                    }
                },
                parsed);
    }

    /** Nothing for an expression error. */
    Optional<Node> evaluate(List<Node> values) {
        if (values.size() != variables.size()) {
            throw new GuestFailure("it takes " + variables.size() + " argument(s)");
        }
        BindingBuilder row = Binding.builder();
        IntStream.range(0, values.size()).forEach(i -> row.add(variables.get(i), values.get(i)));
        try {
            return Optional.of(expression.eval(row.build(), environment).asNode());
        } catch (ExprEvalException error) {
            return Optional.empty();
        }
    }

    private static Expr parse(String text) {
        Query prologue = new Query();
        prologue.getPrefixMapping()
                .setNsPrefix("xsd", ARQConstants.xsdPrefix)
                .setNsPrefix("fn", ARQConstants.fnPrefix)
                .setNsPrefix("math", ARQConstants.mathPrefix)
                .setNsPrefix("rdf", ARQConstants.rdfPrefix)
                .setNsPrefix("rdfs", ARQConstants.rdfsPrefix);
        SPARQLParser11 parser = new SPARQLParser11(new StringReader(text)) {
            // Jena would resolve an IRI against the working directory.
            @Override
            protected String resolveIRI(String iri, int line, int column) {
                return iri;
            }
        };
        parser.setQuery(prologue);
        try {
            parser.Prologue();
            Expr expression = parser.Expression();
            Token next = parser.getNextToken();
            if (next.kind != SPARQLParser11Constants.EOF) {
                throw unexpected(text, next);
            }
            return expression;
        } catch (ParseException e) {
            throw e.currentToken == null ? malformed(text, e) : unexpected(text, e.currentToken.next);
        } catch (JenaException | Error e) {
            // The generated lexer throws Errors.
            throw malformed(text, e);
        }
    }

    private static GuestFailure unexpected(String text, Token token) {
        return new GuestFailure(text.strip()
                + (token.image.isEmpty()
                        ? " ends too early"
                        : " has an unexpected \"" + token.image + "\" at column " + token.beginColumn));
    }

    private static GuestFailure malformed(String text, Throwable cause) {
        return new GuestFailure(
                text.strip() + " is not a SPARQL expression: "
                        + String.valueOf(cause.getMessage()).lines().findFirst().orElse(""),
                0,
                cause);
    }

    private void requirePure(Expr part) {
        if (part instanceof ExprVar variable && !variables.contains(variable.asVar())) {
            throw new GuestFailure(variable + " is not among its variables, " + variables);
        }
        if (!(part instanceof ExprFunction function)) {
            return;
        }
        if (function instanceof Unstable || function instanceof ExprSystem || function instanceof ExprFunctionOp) {
            throw new GuestFailure(function.getFunctionSymbol().getSymbol().toUpperCase(Locale.ROOT)
                    + " is not allowed, since the same arguments must always give the same IRI");
        }
        String iri = function.getFunctionIRI();
        if (function instanceof E_Function
                && !(PURE.matcher(iri).matches() && FunctionRegistry.get().isRegistered(iri))) {
            throw new GuestFailure(
                    "<" + iri + "> is not available; use SPARQL's own functions, xsd: casts, fn: or math:");
        }
        // An unbound variable as a branch is SPARQL's way to say "nothing".
        boolean chooses = function instanceof E_If || function instanceof E_Coalesce;
        function.getArgs().stream()
                .filter(argument -> !(chooses && argument.isVariable()))
                .forEach(this::requirePure);
    }

    /** IRI(), which leaves its text as it is. */
    private static final class Verbatim extends ExprFunction1 {
        Verbatim(Expr text) {
            super(text, "iri");
        }

        @Override
        public NodeValue eval(NodeValue value) {
            if (value.isIRI()) {
                return value;
            }
            if (!value.isString() || (Iris.isAbsolute(value.getString()) && !Iris.isValid(value.getString()))) {
                throw new ExprEvalException("not an IRI");
            }
            return NodeValue.makeNode(NodeFactory.createURI(value.getString()));
        }

        @Override
        public Expr copy(Expr text) {
            return new Verbatim(text);
        }
    }
}
