package dev.virga.languages.rml.view;

import static java.util.Objects.requireNonNull;

import dev.virga.languages.rml.graph.Value;
import dev.virga.languages.rml.source.LogicalFile;
import dev.virga.languages.rml.term.Escaping;
import dev.virga.languages.rml.term.Expressions;
import dev.virga.languages.rml.term.Iteration;
import dev.virga.languages.rml.term.Joins;
import dev.virga.languages.rml.term.RuleBody;
import dev.virga.model.Atom;
import dev.virga.model.Formula;
import dev.virga.model.Identifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One use of a view in a rule. A field adds its atoms when it is first needed, so a row that lacks a nested record or a
 * match loses only the quads that use it. Where such a row must stay, for a function or to be counted, an outer join keeps it.
 */
final class Row implements Iteration {
    private final LogicalView view;
    private final RuleBody body;
    private final Iteration source;
    private final Map<Field, Optional<Item>> items = new HashMap<>();
    private final Map<Field, OuterJoin.Match> outerJoins = new HashMap<>();
    private final Map<String, String> keys = new HashMap<>();
    private final Set<Field> opening = new HashSet<>();

    /** A field in this row. The identity of {@code own} tells it from the field's other items in its holder. */
    private record Item(Iteration own, Supplier<String> value) {}

    Row(LogicalView view, RuleBody body) {
        this.view = view;
        this.body = body;
        this.source = view.source.use(body);
    }

    @Override
    public String variable(String key, Value origin) {
        return variable(key, origin, false);
    }

    @Override
    public String input(String key, Value origin) {
        return body.variable(new Formula.One(variable(key, origin, true)));
    }

    private String variable(String key, Value origin, boolean nullable) {
        if (key.equals(LogicalView.INDEX)) {
            return remembered(key, this::sourceIndex);
        }
        Field field = view.field(key, origin);
        return item(field, nullable)
                .map(item -> remembered(key, key.endsWith("." + LogicalView.INDEX) ? () -> index(field) : item.value()))
                .orElseGet(() -> Scaffolding.nothing(body));
    }

    private String remembered(String key, Supplier<String> variable) {
        String known = keys.containsKey(key) ? keys.get(key) : variable.get();
        keys.put(key, known);
        return known;
    }

    @Override
    public List<String> identity() {
        return identity(source, view.fieldsOf(null));
    }

    void require(Field field) {
        item(field, false);
    }

    boolean has(Field field) {
        return items.containsKey(field);
    }

    /** Empty in the alternative for the rows that lack the field, which there is only if it is {@code nullable}. */
    private Optional<Item> item(Field field, boolean nullable) {
        if (!items.containsKey(field)) {
            if (!opening.add(field)) {
                throw field.map().error("the condition of this join depends on a field that the join itself gives");
            }
            Field holder = field.holder();
            Optional<Iteration> record = holder == null
                    ? Optional.of(source)
                    : item(holder, nullable).map(Item::own);
            boolean lacking = record.isPresent() && nullable && mayLack(field) && body.choose(2) == 1;
            if (lacking) {
                outerJoin(field).require(body, false);
            }
            items.put(field, lacking ? Optional.empty() : record.map(found -> open(field, found, nullable)));
            OuterJoin.Match earlier = outerJoins.get(field);
            if (earlier != null && !lacking) {
                earlier.require(body, true);
                Scaffolding.requireEqual(body, earlier.key(), key(field));
            }
        }
        Optional<Item> item = items.getOrDefault(field, Optional.empty());
        if (item.isEmpty() && !nullable) {
            body.abandon();
        }
        return item;
    }

    private static boolean mayLack(Field field) {
        return switch (field) {
            case Field.Records nested -> true;
            case Field.Join join -> !join.inner();
            // A function may give an empty list.
            case Field.Values values -> Choices.callsFunction(field.map());
        };
    }

    private Item open(Field field, Iteration record, boolean nullable) {
        return switch (field) {
            case Field.Values values -> {
                Choices choices = new Choices(record, body, isInFile(field), nullable);
                String value = body.variable(expressions(choices).read(field.map(), Escaping.NONE));
                if (Choices.callsFunction(field.map())) {
                    choices.note(value);
                }
                yield new Item(choices, () -> value);
            }
            case Field.Records nested -> {
                Iteration own = nested.records().use(body);
                Function<String, Atom.Binding> self = variable -> new Atom.Column(
                        new Identifier(requireNonNull(nested.self()), Identifier.Match.EXACT), variable);
                Scaffolding.requireEqual(
                        body, record.identity(), List.of(bind(nested.records(), own, Atom.Parent::new)));
                yield new Item(own, () -> bind(nested.records(), own, self));
            }
            case Field.Join join -> {
                Iteration parent = join.parent().use(body);
                Joins.require(join.map(), expressions(this), expressions(parent));
                yield new Item(parent, () -> Scaffolding.nothing(body));
            }
        };
    }

    /** More about a file's record. The planner merges the scans, since the ordinal is a key. */
    private String bind(LogicalFile file, Iteration record, Function<String, Atom.Binding> binding) {
        String variable = body.fresh("field");
        List<Atom.Binding> bindings = List.of(new Atom.Ordinal(record.identity().getFirst()), binding.apply(variable));
        body.add(() -> new Atom(file.source(), file.relation(), bindings));
        return variable;
    }

    private List<String> identity(Iteration record, Collection<Field> fields) {
        List<String> identity = new ArrayList<>(record.identity());
        fields.forEach(field -> identity.addAll(key(field)));
        return identity;
    }

    /** Tells apart the combinations of a field's items with those of the fields inside it, and removes no row. */
    private List<String> key(Field field) {
        if (field instanceof Field.Values && !mayLack(field) && !isInFile(field)) {
            return List.of();
        }
        Optional<Item> item = mayLack(field) ? items.getOrDefault(field, Optional.empty()) : item(field, true);
        return item.map(found -> identity(found.own(), view.fieldsOf(field)))
                .orElseGet(() -> outerJoin(field).key());
    }

    private OuterJoin.Match outerJoin(Field field) {
        OuterJoin.Match match = outerJoins.get(field);
        if (match == null) {
            OuterJoin join =
                    new OuterJoin(field.map().location(), fresh -> new Row(view, fresh).owner(field), fresh -> {
                        Row row = new Row(view, fresh);
                        row.require(field);
                        return new Key(row.owner(field), row.key(field));
                    });
            match = join.of(body, owner(field));
            outerJoins.put(field, match);
        }
        return match;
    }

    /** Tells apart all that decides which items a field has. */
    private List<String> owner(Field field) {
        Field holder = field.holder();
        if (holder != null) {
            return own(holder);
        }
        return field instanceof Field.Join join ? identity(source, view.inputs(join)) : source.identity();
    }

    private List<String> own(Field field) {
        return item(field, false).map(item -> item.own().identity()).orElseThrow();
    }

    private String sourceIndex() {
        return view.source instanceof LogicalFile file
                ? bind(file, source, Atom.Index::new)
                : index(row -> new Key(List.of(), row.source.identity()));
    }

    private String index(Field field) {
        Item item = item(field, false).orElseThrow();
        if (field instanceof Field.Records nested) {
            return bind(nested.records(), item.own(), Atom.Index::new);
        }
        if (field.holder() instanceof Field.Join join) {
            return index(row -> new Key(row.owner(join), Scaffolding.joined(row.own(join), row.present(field))));
        }
        List<String> choices = present(field);
        if (choices.isEmpty()) {
            return Scaffolding.zero(body);
        }
        return choices.size() == 1 && !Choices.callsFunction(field.map())
                ? choices.getFirst()
                : index(row -> new Key(row.owner(field), row.present(field)));
    }

    private List<String> present(Field field) {
        item(field, false)
                .ifPresent(item -> Scaffolding.requirePresent(body, item.value().get()));
        return own(field);
    }

    private String index(Function<Row, Key> key) {
        return new Numbering(view.resource.location(), fresh -> key.apply(new Row(view, fresh)))
                .of(body, key.apply(this))
                .index();
    }

    private boolean isInFile(Field field) {
        return view.recordsOf(field.holder()) instanceof LogicalFile;
    }

    private Expressions expressions(Iteration iteration) {
        return new Expressions(view.resource, iteration, body);
    }
}
