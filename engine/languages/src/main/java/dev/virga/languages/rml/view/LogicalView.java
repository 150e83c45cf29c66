package dev.virga.languages.rml.view;

import dev.virga.languages.rml.graph.Resource;
import dev.virga.languages.rml.graph.Value;
import dev.virga.languages.rml.term.Iteration;
import dev.virga.languages.rml.term.LogicalSource;
import dev.virga.languages.rml.term.RuleBody;
import dev.virga.languages.syntax.Messages;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A flat view of a logical source: an iteration for each combination of its fields' values. */
public final class LogicalView implements LogicalSource {
    static final String INDEX = "#";

    final Resource resource;
    final LogicalSource source;
    private final List<Field> fields = new ArrayList<>();
    private final Map<String, Field> byName = new LinkedHashMap<>();

    /** {@code sources} reads the logical sources that it is built on. */
    public LogicalView(Resource resource, Function<Value, LogicalSource> sources) {
        this.resource = resource;
        this.source = sources.apply(resource.exactlyOne("viewOn"));
        resource.all("source", "iterator", "referenceFormulation").forEach(value -> {
            throw value.error(
                    "a logical view cannot have " + value.property() + "; put it on the source under rml:viewOn");
        });
        // Nothing relies on an annotation, so a false one does no harm.
        resource.all("structuralAnnotation").forEach(resource.graph()::passOver);
        declare(resource.atLeastOne("field"), null, "");
        for (Value value : resource.all("innerJoin", "leftJoin")) {
            Resource map = value.resource();
            map.atLeastOne("joinCondition");
            Field join = new Field.Join(map, sources.apply(map.exactlyOne("parentLogicalView")), value.is("innerJoin"));
            fields.add(join);
            declare(map.all("field"), join, "");
        }
        // A fault is reported even in a field that no triples map uses.
        fields.forEach(new Row(this, new RuleBody())::require);
    }

    private void declare(List<Value> declarations, @Nullable Field holder, String prefix) {
        for (Value value : declarations) {
            Resource map = value.resource();
            Value declared = map.exactlyOne("fieldName");
            String name = prefix + declared.string();
            for (Field outer = holder; outer != null; outer = outer.holder()) {
                if (outer.map().node().equals(map.node())) {
                    throw value.error("the field " + declared.shown() + " is nested in itself");
                }
            }
            if (declared.string().isEmpty() || name.equals(INDEX) || name.endsWith("." + INDEX)) {
                throw declared.error(declared.shown() + " cannot be the name of a field");
            }
            Field field = Nesting.field(map, holder, recordsOf(holder));
            if (byName.putIfAbsent(name, field) != null) {
                throw declared.error("the view has two fields named '" + name + "'; rename one");
            }
            fields.add(field);
            declare(map.all("field"), field, name + ".");
        }
    }

    /** What the fields of a holder read. */
    LogicalSource recordsOf(@Nullable Field holder) {
        return switch (holder) {
            case null -> source;
            case Field.Records nested -> nested.records();
            case Field.Join join -> join.parent();
            case Field.Values values -> throw new IllegalArgumentException("values hold no fields");
        };
    }

    List<Field> fieldsOf(@Nullable Field holder) {
        return fields.stream()
                .filter(field -> Objects.equals(field.holder(), holder))
                .toList();
    }

    /** The field whose value or index a key stands for. */
    Field field(String key, Value origin) {
        Field field = byName.get(key.endsWith("." + INDEX) ? key.substring(0, key.length() - 2) : key);
        if (field == null) {
            throw origin.error(Messages.unknown("field", key, byName.keySet()));
        }
        if (field instanceof Field.Records nested && nested.self() == null && byName.containsKey(key)) {
            throw origin.error("the iterable field '" + key + "' has no value; refer to a field inside it, or to '"
                    + key + "." + INDEX + "'");
        }
        return field;
    }

    /** The top-level fields that the conditions of a join read, directly or through a field inside them. */
    List<Field> inputs(Field.Join join) {
        Row row = new Row(this, new RuleBody());
        row.require(join);
        return fieldsOf(null).stream()
                .filter(field -> !field.equals(join) && row.has(field))
                .toList();
    }

    @Override
    public Iteration use(RuleBody body) {
        Row row = new Row(this, body);
        fields.stream()
                .filter(field -> field instanceof Field.Join join && join.inner())
                .forEach(row::require);
        return row;
    }

    @Override
    public boolean joinsOnDemand() {
        return true;
    }
}
