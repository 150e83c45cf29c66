package dev.virga.runtime.dialect;

import static dev.virga.planner.plan.Expressions.call;
import static dev.virga.planner.plan.Expressions.equal;
import static dev.virga.planner.plan.Expressions.notNull;
import static dev.virga.planner.plan.Expressions.template;
import static dev.virga.planner.plan.Expressions.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.model.Condition;
import dev.virga.model.Database;
import dev.virga.model.Outputs;
import dev.virga.model.Project;
import dev.virga.planner.plan.Expression;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expression.Exists;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Expressions;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Operator;
import dev.virga.planner.plan.Plan;
import dev.virga.planner.plan.Plan.Aggregate;
import dev.virga.planner.plan.Plan.Extend;
import dev.virga.planner.plan.Plan.Group;
import dev.virga.planner.plan.Plan.Join;
import dev.virga.planner.plan.Plan.LeftJoin;
import dev.virga.planner.plan.Plan.Scan;
import dev.virga.planner.plan.Plan.Slice;
import dev.virga.planner.plan.Plan.SortKey;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.ValueType;
import dev.virga.planner.term.Ordering;
import dev.virga.runtime.row.Tuples;
import dev.virga.runtime.source.Session;
import dev.virga.runtime.source.Sources;
import dev.virga.testkit.Collation;
import dev.virga.testkit.TestDatabase;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The mediator gives PostgreSQL's rows for the same plan, on the values at the edges of each type. */
class DialectsAgreeTest {
    private static final TestDatabase DATABASE = TestDatabase.schema(Collation.LINGUISTIC);
    private static final Sources POSTGRES = sources(Map.of("db", new Database("db", DATABASE.url(), null, null)));
    private static final Sources MEDIATOR = sources(Map.of());
    private static final String HUGE = "1" + "0".repeat(400);

    private static Sources sources(Map<String, Database> databases) {
        return new Sources(
                new Project("test", databases, Map.of(), Map.of(), List.of(), null, false, List.of(), Outputs.NONE));
    }

    @AfterAll
    static void close() {
        MEDIATOR.close();
        POSTGRES.close();
        DATABASE.close();
    }

    private static String forms(ValueType type) {
        return switch (type) {
            case TEXT, LOOSE_TEXT, OTHER ->
                "|a|A|B|ab|a b|a%|a_|a\\b|\"q\"|it's|é|e\u0301|😀|\uFFFD|\u0085|~*+!\t\n|http://x/é#a|http://x/ y|x:%4|x:\n|x:#a#"
                        + "|007|-0| 1.50 |+.5|1.|1e3|-1E-3|1e1000|1\n|٣|NaN|0x1|1_000|inf|1e-999|7.0000000000000000001";
            case INTEGER ->
                "0|1|-1|9|10|-9|-10|255|256|-256|9007199254740993|9223372036854775808|" + HUGE + "|-" + HUGE;
            case DECIMAL ->
                "0|1|-1|10|0.5|-0.5|0.05|-0.05|-0.55|-1.5|9.99|0.1|0.10000000000000000001|NaN|INF|-INF|" + HUGE + ".5";
            case DOUBLE -> "0.0E0|1.0E0|-1.0E0|1.0E1|1.0E-1|5.0E-324|1.7976931348623157E308|NaN|INF|-INF";
            case BOOLEAN -> "true|false";
            case DATE -> "2025-03-01|0000-02-29|-0043-03-15|-0100-12-31|12345-01-01|infinity|-infinity";
            case TIME -> "00:00:00|08:30:00|08:30:00.25|24:00:00";
            case TIMESTAMP ->
                "2025-03-01T00:00:00|2025-03-01T00:00:00.5|-0043-03-15T12:00:00|12345-01-01T00:00:00|infinity|-infinity";
            case INSTANT -> "2025-03-01T00:00:00Z|2025-03-01T00:00:00.5Z|-0043-03-15T12:00:00Z|infinity|-infinity";
            case ZONED_TIME -> "06:30:00Z";
            case BINARY -> "|00|00FF|0A|A0";
            case UUID -> "a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11|00eebc99-9c0b-4ef8-bb6d-6bb9bd380a11";
        };
    }

    private static Scan values(int id, ValueType type) {
        List<List<Constant>> rows = Stream.concat(Stream.of(forms(type).split("\\|", -1)), Stream.of((String) null))
                .map(form -> List.of(new Constant(type, form)))
                .toList();
        return new Scan(
                id, new Table("values", new Table.Inline(rows), Table.columnsFor(rows.getFirst()), List.of()), null);
    }

    private static Variable value(Scan scan) {
        return scan.variables().getFirst();
    }

    private static List<List<String>> rows(Sources sources, Plan plan, Expression... values) {
        List<List<String>> rows = new ArrayList<>();
        try (Session session = new Session(sources);
                Tuples cursor = session.open(Select.of(plan, List.of(values)))) {
            while (cursor.next()) {
                rows.add(
                        IntStream.range(0, values.length).mapToObj(cursor::text).toList());
            }
        }
        return rows;
    }

    private static void assertAgree(Plan plan, Expression... values) {
        assertThat(rows(MEDIATOR, plan, values))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(rows(POSTGRES, plan, values));
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"LOOSE_TEXT", "ZONED_TIME", "OTHER"})
    void valuesAreSpeltComparedAndSortedAlike(ValueType type) {
        Scan left = values(1, type);
        Scan right = values(2, type);
        Variable a = value(left);
        Variable b = value(right);
        List<String> some = List.of(forms(type).split("\\|")).subList(0, 2);
        assertAgree(
                new Join(List.of(left, right), List.of()),
                a,
                b,
                template(a, text("/"), b),
                call(Operator.ENCODE, a),
                equal(a, b),
                call(Operator.LESS, a, b),
                call(Operator.LESS_OR_EQUAL, a, b),
                Expressions.or(Lists.map(some, form -> equal(a, new Constant(type, form)))),
                type.exceedsDatatype() ? call(Operator.IS_FINITE, a) : notNull(a));
        for (boolean descending : List.of(false, true)) {
            Plan sorted = new Slice(left, List.of(new SortKey(a, descending)), 1, 100);
            assertThat(rows(MEDIATOR, sorted, a)).isEqualTo(rows(POSTGRES, sorted, a));
        }
    }

    @ParameterizedTest
    @CsvSource({"INTEGER,DECIMAL", "DECIMAL,INTEGER", "DATE,TIMESTAMP", "INSTANT,DATE", "TIMESTAMP,INSTANT"})
    void relatedTypesAreComparedByValue(ValueType first, ValueType second) {
        Scan left = values(1, first);
        Scan right = values(2, second);
        Variable a = value(left);
        Variable b = value(right);
        assertAgree(new Join(List.of(left, right), List.of()), a, b, equal(a, b), call(Operator.LESS, a, b));
    }

    @ParameterizedTest
    @CsvSource({"INTEGER,INTEGER", "INTEGER,DECIMAL", "DECIMAL,DECIMAL"})
    void arithmeticIsExact(ValueType first, ValueType second) {
        Scan left = values(1, first);
        Scan right = values(2, second);
        Variable a = value(left);
        Variable b = value(right);
        assertAgree(
                new Join(List.of(left, right), List.of()),
                a,
                b,
                call(Operator.ADD, a, b),
                call(Operator.SUBTRACT, a, b),
                call(Operator.MULTIPLY, a, b));
        Scan doubles = values(3, ValueType.DOUBLE);
        assertAgree(
                new Join(List.of(right, doubles), List.of()),
                b,
                value(doubles),
                Ordering.toDouble(b),
                equal(Ordering.toDouble(b), value(doubles)),
                call(Operator.LESS, value(doubles), Ordering.toDouble(b)),
                equal(value(doubles), Ordering.number(10.0)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "0.1", "1.5", "7", "-0.001", "1000"})
    void filtersOnDecimalsAndOnTextAreExactWhereDoublesWouldTie(BigDecimal bound) {
        Expression constant = Ordering.number(bound);
        for (Scan scan : List.of(values(1, ValueType.DECIMAL), values(1, ValueType.TEXT))) {
            assertAgree(
                    scan,
                    Stream.concat(
                                    Stream.of(value(scan)),
                                    Stream.of(Condition.Comparator.values())
                                            .map(comparator ->
                                                    Ordering.compareLoosely(value(scan), comparator, constant)))
                            .toArray(Expression[]::new));
        }
    }

    @Test
    void textFunctionsAgree() {
        Scan left = values(1, ValueType.TEXT);
        Scan right = values(2, ValueType.TEXT);
        Variable a = value(left);
        Variable b = value(right);
        assertAgree(
                left,
                a,
                call(Operator.LENGTH, a),
                call(Operator.IS_IRI, a),
                call(Operator.TO_NUMBER, a),
                call(Operator.RESOLVE, text("http://base/"), a),
                call(Operator.ILIKE, a, text("A\\%")),
                call(Operator.ILIKE, a, text("_")),
                call(Operator.LIKE, a, text("_")));
        assertAgree(
                new Join(List.of(left, right), List.of()),
                a,
                b,
                call(Operator.CONTAINS, a, b),
                call(Operator.STARTS_WITH, a, b),
                call(Operator.ENDS_WITH, a, b),
                call(Operator.LIKE, a, b));
    }

    @ParameterizedTest
    @EnumSource(names = {"TEXT", "INTEGER", "DECIMAL", "DOUBLE", "DATE", "TIMESTAMP", "INSTANT"})
    void aggregatesAgree(ValueType type) {
        Scan scan = values(1, type);
        Variable a = value(scan);
        Map<Variable, Aggregate> aggregates = new LinkedHashMap<>();
        for (Aggregate.Kind kind : Aggregate.Kind.values()) {
            if (kind != Aggregate.Kind.EACH && (kind != Aggregate.Kind.SUM || type == ValueType.INTEGER)) {
                aggregates.put(
                        new Variable(2, kind.name(), kind == Aggregate.Kind.COUNT ? ValueType.INTEGER : type),
                        new Aggregate(kind, false, a));
            }
        }
        Expression[] results = aggregates.keySet().toArray(Expression[]::new);
        assertAgree(
                new Group(scan, Map.of(new Variable(2, "key", ValueType.BOOLEAN), equal(a, a)), aggregates), results);
        assertAgree(new Group(new Join(List.of(scan), List.of(Expressions.FALSE)), Map.of(), aggregates), results);
    }

    @Test
    void anOuterJoinMayHoldASubqueryAndUseTheEnclosingRow() {
        Scan outer = values(1, ValueType.INTEGER);
        Scan left = values(2, ValueType.INTEGER);
        Scan right = values(3, ValueType.DECIMAL);
        Expression same = equal(value(left), value(right));
        Expression greater = new Exists(new Join(
                List.of(outer), List.of(equal(value(outer), call(Operator.ADD, value(left), value(right))))));
        assertAgree(new LeftJoin(left, right, List.of(same, greater)), value(left), value(right));

        Variable flag = new Variable(4, "flag", ValueType.BOOLEAN);
        Plan flagged = new Extend(
                left,
                Map.of(
                        flag,
                        new Exists(new Join(List.of(outer), List.of(call(Operator.LESS, value(outer), value(left)))))));
        assertAgree(new LeftJoin(flagged, right, List.of(equal(flag, same))), value(left), value(right));

        Plan optional = new LeftJoin(left, right, List.of(same, equal(value(right), value(outer))));
        assertAgree(outer, value(outer), new Exists(new Join(List.of(optional), List.of(notNull(value(right))))));
        assertAgree(new LeftJoin(new Join(List.of(), List.of()), right, List.of(Expressions.FALSE)), value(right));
    }
}
