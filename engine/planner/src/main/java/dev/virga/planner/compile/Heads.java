package dev.virga.planner.compile;

import static dev.virga.planner.plan.Expressions.call;
import static dev.virga.planner.plan.Expressions.conjuncts;
import static dev.virga.planner.plan.Expressions.notNull;
import static dev.virga.planner.plan.Expressions.template;
import static dev.virga.planner.plan.Expressions.text;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.Project;
import dev.virga.model.QuadMap;
import dev.virga.model.TermMap;
import dev.virga.model.TermType;
import dev.virga.model.UriFunction;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.Trees;
import dev.virga.planner.plan.ValueType;
import dev.virga.planner.term.Equality;
import dev.virga.planner.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;

/**
 * Turns the term maps of rule heads into terms. A template function is inlined. A table function becomes a join with
 * its table, so rows for which it gives nothing are gone before anything counts them, and two spellings of one IRI meet
 * in every join, group and filter.
 */
final class Heads {
    private final Project project;
    private final Map<String, UriFunction> functions;
    private final Map<String, Table> tables = new HashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    Heads(Project project, Map<String, UriFunction> functions) {
        this.project = project;
        this.functions = functions;
    }

    QuadRule compile(Body body, QuadMap quad) {
        Head head = new Head(body);
        List<Term> terms =
                Lists.map(List.of(quad.subject(), quad.predicate(), quad.object(), quad.graph()), head::term);
        terms.forEach(term -> Trees.variables(term.lexical()).forEach(column -> head.conditions.add(notNull(column))));
        return new QuadRule(body.location(), List.copyOf(head.scans), conjuncts(head.conditions), terms);
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** The arguments, which are its key, and then the IRI. */
    private static Table table(String name, UriFunction.Table function) {
        List<String> arguments = IntStream.rangeClosed(1, function.arity())
                .mapToObj(i -> "argument" + i)
                .toList();
        List<List<Constant>> rows = function.entries().entrySet().stream()
                .filter(entry -> entry.getKey().stream().allMatch(ValueType.TEXT::accepts))
                .map(entry -> Lists.map(
                        Lists.plus(entry.getKey(), entry.getValue()), cell -> new Constant(ValueType.TEXT, cell)))
                .toList();
        List<Table.Column> columns =
                Lists.map(Lists.plus(arguments, "iri"), column -> new Table.Column(column, ValueType.TEXT, "", false));
        return new Table(name + "()", new Table.Inline(rows), columns, List.of(arguments));
    }

    /** One quad's terms, and what they add to the body. */
    private final class Head {
        private final Body body;
        private final List<Scan> scans;
        private final List<Expression> conditions;

        Head(Body body) {
            this.body = body;
            this.scans = new ArrayList<>(body.scans());
            this.conditions = new ArrayList<>(body.conditions());
        }

        Term term(TermMap map) {
            return switch (map) {
                case TermMap.Constant(Node node) -> checked(Term.of(node));
                case TermMap.Natural(String variable) -> Term.natural(body.column(variable));
                case TermMap.Template(TermType type, List<TermMap.Part> parts) ->
                    checked(new Term(type, lexical(parts, body::column)));
                case TermMap.Call call ->
                    apply(call.function(), Lists.map(call.arguments(), parts -> lexical(parts, body::column)));
            };
        }

        private Expression lexical(List<TermMap.Part> parts, Function<String, Expression> value) {
            List<Expression> pieces = Lists.map(parts, part -> switch (part) {
                case TermMap.Text(String fixed) -> text(fixed);
                case TermMap.Slot(String name, boolean encoded) ->
                    encoded ? call(Operator.ENCODE, value.apply(name)) : value.apply(name);
            });
            return template(pieces, project.injectiveTemplates());
        }

        private Term apply(String name, List<Expression> arguments) {
            UriFunction function = functions.get(name);
            if (function == null || function.arity() != arguments.size()) {
                String fault = function == null
                        ? "is not defined"
                        : "takes " + function.arity() + " argument(s), not " + arguments.size();
                throw new VirgaException(
                        ErrorCode.INVALID_MAPPING, body.location(), "the function " + name + " " + fault);
            }
            // An argument that the function ignores still removes the triple when it is NULL.
            arguments.forEach(argument -> Trees.variables(argument).forEach(column -> conditions.add(notNull(column))));
            return switch (function) {
                case UriFunction.Template(List<String> parameters, List<TermMap.Part> parts) ->
                    checked(new Term(
                            TermType.IRI, lexical(parts, parameter -> arguments.get(parameters.indexOf(parameter)))));
                case UriFunction.Table entries ->
                    lookUp(tables.computeIfAbsent(name, key -> table(name, entries)), arguments);
            };
        }

        private Term lookUp(Table table, List<Expression> arguments) {
            Scan scan = new Scan(scans.size(), table, body.location());
            scans.add(scan);
            for (int i = 0; i < arguments.size(); i++) {
                conditions.add(Equality.of(arguments.get(i), scan.variables().get(i)));
            }
            return new Term(TermType.IRI, scan.variables().getLast());
        }

        /** Makes an IRI absolute, and has it tested in each row unless its template proves it valid. */
        private Term checked(Term term) {
            if (!term.type().equals(TermType.IRI)) {
                return term;
            }
            Term iri = new Term(TermType.IRI, absolute(term));
            if (!iri.isSurelyValidIri()) {
                conditions.add(call(Operator.IS_IRI, iri.lexical()));
            }
            return iri;
        }

        private Expression absolute(Term iri) {
            String base = project.baseIri();
            if (iri.isSurelyRelative() && base == null) {
                warnings.add(
                        body.location()
                                + ": a template gives only relative IRIs, so its triples are skipped; set baseIri or --base-iri");
            }
            if (base == null || iri.isSurelyAbsolute()) {
                return iri.lexical();
            }
            return iri.isSurelyRelative()
                    ? template(List.of(text(base), iri.lexical()), project.injectiveTemplates())
                    : call(Operator.RESOLVE, text(base), iri.lexical());
        }
    }
}
