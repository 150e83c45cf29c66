package dev.virga.runtime.function;

import static dev.virga.planner.plan.Expressions.equal;
import static dev.virga.planner.plan.Expressions.not;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.model.Evaluator;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.FunctionReport;
import dev.virga.model.Normalisation;
import dev.virga.model.NormalisedTable;
import dev.virga.model.Relation;
import dev.virga.model.UriFunction;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Aggregate;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Plan.Slice;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.ValueType;
import dev.virga.plugin.Match;
import dev.virga.runtime.source.Metadata;
import dev.virga.runtime.source.Session;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A table function in a database, as one session sees it. A row with a NULL, or with no valid IRI, is not an entry. */
final class DatabaseTable implements Evaluator {
    private final String name;
    private final FunctionDefinition.Query definition;
    private final Session session;
    private final Plan entries;
    private final List<Expression> arguments;
    private final Expression iri;

    DatabaseTable(UriFunction.Query function, Session session) {
        this.name = function.name();
        this.definition = function.definition();
        this.session = session;
        Table table = new Metadata(session)
                .table(definition.source(), new Relation.Query(definition.sql()), definition.location());
        if (table.columns().size() < 2) {
            throw error(
                    ErrorCode.INVALID_PROJECT,
                    "needs a query with a column for each argument, and then one for the IRI");
        }
        Scan scan = new Scan(1, table, definition.location());
        List<Expression> cells = Lists.map(scan.variables(), Expressions::template);
        arguments = cells.subList(0, cells.size() - 1);
        iri = cells.getLast();
        entries = new Join(
                List.of(scan),
                Lists.plus(Lists.map(cells, Expressions::notNull), Expressions.call(Operator.IS_IRI, iri)));
    }

    int arity() {
        return arguments.size();
    }

    /** No database normalises as Virga does, so such a table is read whole. */
    Evaluator evaluator() {
        return definition.normalisations().isEmpty() ? this : normalised();
    }

    /** Refuses a table that is not a function, or not the injective one that it is declared to be. */
    void verify() {
        if (!definition.normalisations().isEmpty()) {
            normalised();
            return;
        }
        Variable least = new Variable(2, "least", ValueType.TEXT);
        Variable greatest = new Variable(2, "greatest", ValueType.TEXT);
        List<Variable> keys = IntStream.range(0, arity())
                .mapToObj(i -> new Variable(2, "k" + i, ValueType.TEXT))
                .toList();
        Plan byKey = new Group(
                entries,
                Lists.zip(keys, arguments),
                Lists.zip(
                        List.of(least, greatest),
                        List.of(
                                new Aggregate(Aggregate.Kind.MIN, false, iri),
                                new Aggregate(Aggregate.Kind.MAX, false, iri))));
        first(byKey, not(equal(least, greatest)), Lists.concat(keys, List.of(least, greatest)))
                .ifPresent(row -> {
                    throw twoIris(key(row), row.get(arity()), key(row), row.getLast());
                });
        if (definition.traits().injective()) {
            verifyInjective();
        }
    }

    /** The planner takes the IRI for a key of the rows, so even a repeated entry matters. */
    private void verifyInjective() {
        Variable key = new Variable(2, "iri", ValueType.TEXT);
        Variable count = new Variable(2, "count", ValueType.INTEGER);
        Plan byIri = new Group(
                entries, Map.of(key, iri), Map.of(count, new Aggregate(Aggregate.Kind.COUNT, false, Expressions.TRUE)));
        first(byIri, not(equal(count, new Constant(ValueType.INTEGER, "1"))), List.of(key))
                .ifPresent(row -> {
                    List<List<String>> keys = Lists.map(entriesWith(List.of(iri), List.of(row)), this::key);
                    throw error(
                            ErrorCode.INVALID_DATA,
                            "is declared injective, but the rows for %s both give <%s>; keep one, or remove the declaration"
                                    .formatted(
                                            FunctionReport.quote(
                                                    keys.stream().limit(2).toList()),
                                            row.getFirst()));
                });
    }

    @Override
    public List<Optional<String>> forward(List<List<String>> tuples) {
        Map<List<String>, String> found = index(entriesWith(arguments, tuples));
        return Lists.map(tuples, tuple -> Optional.ofNullable(found.get(tuple)));
    }

    @Override
    public List<Optional<List<List<Match>>>> inverse(List<String> iris) {
        return inMemory(entriesWith(List.of(iri), Lists.map(iris, List::of))).inverse(iris);
    }

    private Evaluator normalised() {
        return inMemory(Texts.of(session.open(Select.of(entries, Lists.plus(arguments, iri))), arity() + 1));
    }

    private Evaluator inMemory(List<List<String>> rows) {
        return new NormalisedTable(
                new UriFunction.Table(name, arity(), index(rows), false), definition.normalisations());
    }

    private Map<List<String>, String> index(List<List<String>> rows) {
        Map<List<String>, List<String>> byKey = new LinkedHashMap<>();
        for (List<String> row : rows) {
            List<String> earlier = byKey.putIfAbsent(Normalisation.apply(definition.normalisations(), key(row)), row);
            if (earlier != null && !earlier.getLast().equals(row.getLast())) {
                throw twoIris(key(earlier), earlier.getLast(), key(row), row.getLast());
            }
        }
        return Lists.mapValues(byKey, List::getLast);
    }

    private List<String> key(List<String> row) {
        return row.subList(0, arity());
    }

    private List<List<String>> entriesWith(List<Expression> cells, List<List<String>> tuples) {
        List<ValueType> types = Lists.map(cells, Expression::type);
        List<List<Constant>> wanted = tuples.stream()
                .filter(tuple -> tuple.stream().allMatch(ValueType.TEXT::accepts))
                .distinct()
                .map(tuple -> Constant.row(types, tuple))
                .toList();
        if (wanted.isEmpty()) {
            return List.of();
        }
        Scan keys = new Scan(2, new Table("keys", new Table.Inline(wanted), Table.columnsFor(cells), List.of()), null);
        Plan joined = new Join(List.of(entries, keys), Expressions.pairwise(cells, keys.variables()));
        return Texts.of(session.open(Select.of(joined, Lists.plus(arguments, iri))), arity() + 1);
    }

    private Optional<List<String>> first(Plan groups, Expression condition, List<Expression> columns) {
        Plan first = new Slice(new Join(List.of(groups), List.of(condition)), List.of(), 0, 1);
        return Texts.of(session.open(Select.of(first, columns)), columns.size()).stream()
                .findFirst();
    }

    private VirgaException twoIris(List<String> key, String one, List<String> otherKey, String other) {
        String keys = FunctionReport.quote(List.of(key))
                + (key.equals(otherKey)
                        ? ""
                        : ", which normalises as " + FunctionReport.quote(List.of(otherKey)) + " does,");
        return error(
                ErrorCode.INVALID_DATA,
                "gives %s two IRIs, <%s> and <%s>; keep one in its table".formatted(keys, one, other));
    }

    private VirgaException error(ErrorCode code, String problem) {
        return new VirgaException(code, definition.location(), "the function " + name + " " + problem);
    }
}
