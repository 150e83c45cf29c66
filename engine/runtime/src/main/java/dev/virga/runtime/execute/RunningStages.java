package dev.virga.runtime.execute;

import static java.util.Objects.requireNonNull;

import dev.virga.model.UriFunction;
import dev.virga.planner.plan.Expression.Constant;
import dev.virga.planner.plan.Expression.Variable;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Select;
import dev.virga.planner.plan.Table;
import dev.virga.planner.plan.ValueType;
import dev.virga.planner.stage.LateCall;
import dev.virga.planner.stage.Stages;
import dev.virga.planner.stage.Tabulation;
import dev.virga.plugin.Match;
import dev.virga.runtime.row.InlineTuples;
import dev.virga.runtime.row.Tuples;
import dev.virga.runtime.source.Session;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Runs the stages of a query's statements, in its own session. */
final class RunningStages implements Stages {
    /** A larger function table stays in the mediator, which can spill it to disk, rather than go to a database. */
    private static final int MOST_ROWS_SENT = 100_000;

    private final Session session;
    private final Calls calls;
    private final Map<Table, Table> views = new HashMap<>();

    RunningStages(Session session, Calls calls) {
        this.session = session;
        this.calls = calls;
    }

    @Override
    public Optional<List<String>> peek(Select select) {
        List<String> forms = new ArrayList<>();
        try (Tuples rows = session.open(select)) {
            while (rows.next()) {
                forms.add(requireNonNull(rows.text(0)));
            }
        }
        return Optional.of(forms);
    }

    @Override
    public Table copy(Select select, List<Table.Column> columns) {
        try (Tuples rows = session.open(select)) {
            Table copy = new Table("copy", session.hold(columns), columns, List.of());
            session.append(copy, rows);
            return copy;
        }
    }

    @Override
    public Table view(Table view, Supplier<Select> input) {
        Table made = views.get(view);
        if (made == null) {
            try (Tuples rows = ViewRows.of(view, session.open(input.get()))) {
                made = new Table(view.name(), session.hold(view.columns()), view.columns(), view.keys());
                session.append(made, rows);
            }
            views.put(view, made);
        }
        return made;
    }

    @Override
    public Table tabulate(UriFunction function, Select arguments, Predicate<String> wanted) {
        int arity = arguments.columns().size();
        LateCall call = new LateCall(function, IntStream.range(0, arity).boxed().toList(), true);
        List<ValueType> types = Lists.plus(Lists.map(arguments.columns(), Variable::type), ValueType.TEXT);
        List<List<Constant>> first = new ArrayList<>();
        try (Tuples rows = new CalledTuples(session.open(arguments), arity, List.of(call), calls)) {
            while (first.size() < MOST_ROWS_SENT && rows.next()) {
                if (wanted.test(requireNonNull(rows.text(arity)))) {
                    first.add(Constant.row(
                            types,
                            IntStream.rangeClosed(0, arity)
                                    .mapToObj(i -> requireNonNull(rows.text(i)))
                                    .toList()));
                }
            }
            Table.Inline inline = new Table.Inline(first);
            Table sent = Tabulation.table(function, arguments.columns(), inline);
            if (first.size() < MOST_ROWS_SENT) {
                return sent;
            }
            Table held = Tabulation.table(function, arguments.columns(), session.hold(sent.columns()));
            session.append(held, new InlineTuples(inline));
            session.append(held, rows);
            return held;
        }
    }

    @Override
    public Optional<String> forward(UriFunction function, List<String> arguments) {
        return calls.forward(function, List.of(arguments)).getFirst();
    }

    @Override
    public Optional<List<List<Match>>> inverse(UriFunction function, List<String> iris) {
        return calls.inverse(function, iris);
    }
}
