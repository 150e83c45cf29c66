package dev.virga.planner.compile;

import static dev.virga.planner.plan.Expressions.call;
import static dev.virga.planner.plan.Expressions.conjuncts;
import static dev.virga.planner.plan.Expressions.notNull;
import static dev.virga.planner.plan.Expressions.template;
import static dev.virga.planner.plan.Expressions.text;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.Project;
import dev.virga.model.QuadMap;
import dev.virga.model.Relation;
import dev.virga.model.TermMap;
import dev.virga.model.TermType;
import dev.virga.model.UriFunction;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Table;
import dev.virga.planner.term.Equality;
import dev.virga.planner.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.apache.jena.graph.Node;

/**
 * Turns the term maps of rule heads into terms. A template function is inlined, and a table in a database is joined. Any other
 * function is called, and the rule tests that it gives an IRI before anything counts its rows.
 */
final class Heads {
    private final Project project;
    private final Map<String, UriFunction> functions;
    private final Catalog catalog;
    private final Map<String, Table> tables = new HashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    Heads(Project project, Map<String, UriFunction> functions, Catalog catalog) {
        this.project = project;
        this.catalog = catalog;
        this.functions = functions;
    }

    QuadRule compile(Body body, QuadMap quad) {
        Head head = new Head(body);
        List<Term> terms =
                Lists.map(List.of(quad.subject(), quad.predicate(), quad.object(), quad.graph()), head::term);
        return new QuadRule(
                body.location(),
                List.copyOf(head.scans),
                conjuncts(Lists.concat(head.conditions, head.present)),
                terms,
                quad.targets());
    }

    List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** A table that is declared injective repeats no IRI, and so no tuple of arguments. */
    private Table table(UriFunction.Query function) {
        FunctionDefinition.Query definition = function.definition();
        Table rows = catalog.table(definition.source(), new Relation.Query(definition.sql()), definition.location());
        List<String> names = Lists.map(rows.columns(), Table.Column::name);
        boolean keyed = definition.traits().injective() && names.size() > 1;
        return new Table(
                function.name() + "()",
                rows.origin(),
                rows.columns(),
                keyed ? List.of(names.subList(0, names.size() - 1), List.of(names.getLast())) : List.of());
    }

    private Table tableOf(UriFunction.Query function) {
        return tables.computeIfAbsent(function.name(), name -> table(function));
    }

    private OptionalInt arity(UriFunction function) {
        return switch (function) {
            case UriFunction.Template template ->
                OptionalInt.of(template.definition().parameters().size());
            case UriFunction.Table table -> OptionalInt.of(table.arity());
            case UriFunction.Query query ->
                OptionalInt.of(tableOf(query).columns().size() - 1);
            case UriFunction.Computed computed -> computed.arity();
            case UriFunction.Text text -> OptionalInt.empty();
        };
    }

    static List<Expression> pieces(List<TermMap.Part> parts, Function<String, Expression> value) {
        return Lists.map(parts, part -> switch (part) {
            case TermMap.Text(String fixed) -> text(fixed);
            case TermMap.Slot(String name, boolean encoded) ->
                encoded ? call(Operator.ENCODE, value.apply(name)) : value.apply(name);
        });
    }

    /** The text of an IRI, behind the base unless it is absolute. */
    static Expression resolved(Expression lexical, String base, boolean declaredInjective) {
        Term iri = new Term(TermType.IRI, lexical);
        if (iri.isSurelyAbsolute()) {
            return lexical;
        }
        return iri.isSurelyRelative()
                ? template(List.of(text(base), lexical), declaredInjective)
                : call(Operator.RESOLVE, text(base), lexical);
    }

    /** One quad's terms, and what they add to the body. */
    private final class Head {
        private final Body body;
        private final List<Scan> scans;
        private final List<Expression> conditions;
        private final List<Expression> present = new ArrayList<>();

        Head(Body body) {
            this.body = body;
            this.scans = new ArrayList<>(body.scans());
            this.conditions = new ArrayList<>(body.conditions());
        }

        Term term(TermMap map) {
            return switch (map) {
                case TermMap.Constant(Node node) -> checked(Term.of(node));
                case TermMap.Natural(String variable) -> new Term(body.datatype(variable), template(value(variable)));
                case TermMap.Template(TermType type, List<TermMap.Part> parts) ->
                    checked(new Term(type, lexical(parts, this::value)));
                case TermMap.Tagged open -> throw new IllegalArgumentException("the tag is not settled: " + open);
                case TermMap.Typed open -> throw new IllegalArgumentException("the datatype is not settled: " + open);
                case TermMap.Call call ->
                    apply(call.function(), Lists.map(call.arguments(), parts -> lexical(parts, this::value)));
            };
        }

        /** The quad needs each variable that it names, even as an argument that a function ignores. */
        private Expression value(String variable) {
            Expression value = body.column(variable);
            present.add(Formulas.isPresent(value));
            return value;
        }

        private Expression lexical(List<TermMap.Part> parts, Function<String, Expression> value) {
            return template(pieces(parts, value), project.injectiveTemplates());
        }

        private Term apply(String name, List<Expression> arguments) {
            UriFunction function = functions.get(name);
            if (function == null || arity(function).orElse(arguments.size()) != arguments.size()) {
                String fault = function == null
                        ? "is not defined"
                        : "takes " + arity(function).orElseThrow() + " argument(s), not " + arguments.size();
                throw new VirgaException(
                        ErrorCode.INVALID_MAPPING, body.location(), "the function " + name + " " + fault);
            }
            return switch (function) {
                case UriFunction.Template(String unused, FunctionDefinition.Template template) ->
                    checked(new Term(
                            TermType.IRI,
                            lexical(
                                    template.parts(),
                                    parameter ->
                                            arguments.get(template.parameters().indexOf(parameter)))));
                case UriFunction.Query query
                when query.definition().normalisations().isEmpty() -> lookUp(tableOf(query), arguments);
                default -> {
                    Expression iri = Expressions.apply(function, arguments);
                    conditions.add(notNull(iri));
                    yield new Term(TermType.IRI, iri);
                }
            };
        }

        private Term lookUp(Table table, List<Expression> arguments) {
            Scan scan = new Scan(scans.size(), table, body.location());
            scans.add(scan);
            List<Expression> cells = Lists.map(scan.variables(), Expressions::template);
            for (int i = 0; i < arguments.size(); i++) {
                conditions.add(Equality.of(arguments.get(i), cells.get(i)));
            }
            conditions.add(call(Operator.IS_IRI, cells.getLast()));
            present.add(notNull(scan.variables().getLast()));
            return new Term(TermType.IRI, cells.getLast());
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
            return base == null ? iri.lexical() : resolved(iri.lexical(), base, project.injectiveTemplates());
        }
    }
}
