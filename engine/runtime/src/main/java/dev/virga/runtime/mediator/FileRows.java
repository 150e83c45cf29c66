package dev.virga.runtime.mediator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.virga.files.Records;
import dev.virga.files.Value;
import dev.virga.model.TermType;
import dev.virga.planner.plan.Lists;
import dev.virga.runtime.row.Tuples;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rows of a listing, read from its file. It notes what the records are like. */
final class FileRows implements Tuples {
    private final Listing listing;
    private final Records records;
    private final List<Reference> references;
    private final List<@Nullable Reference> byColumn = new ArrayList<>();
    private long ordinal;
    private long parent;
    private long index = -1;
    private int member;

    /** A reference's values in the current record, and what has been seen of them. */
    private static final class Reference {
        private final Set<TermType> types = new HashSet<>();
        private @Nullable TermType last;
        private List<Value> values = List.of();
        private boolean several;

        void set(List<Value> next) {
            values = next;
            several |= next.size() > 1;
            for (Value value : next) {
                if (!value.type().equals(last)) {
                    last = value.type();
                    types.add(last);
                }
            }
        }
    }

    FileRows(Listing listing) {
        this.listing = listing;
        List<String> names = listing.references();
        references = Lists.map(names, name -> new Reference());
        for (Field field : listing.fields()) {
            byColumn.add(field.isPosition() ? null : references.get(names.indexOf(field.reference())));
        }
        records = listing.open();
    }

    @Override
    public boolean next() {
        if (listing.spreads() && ++member < references.getFirst().values.size()) {
            return true;
        }
        if (!records.next()) {
            return false;
        }
        for (int i = 0; i < references.size(); i++) {
            references.get(i).set(records.values(i));
        }
        member = 0;
        ordinal++;
        index = records.parent() == parent ? index + 1 : 0;
        parent = records.parent();
        return true;
    }

    @Override
    public byte @Nullable [] form(int column) {
        String text = column == byColumn.size() ? Long.toString(ordinal) : field(column);
        return text == null ? null : text.getBytes(UTF_8);
    }

    private @Nullable String field(int column) {
        Reference reference = byColumn.get(column);
        List<Value> values = reference == null ? List.of() : reference.values;
        return switch (listing.fields().get(column).kind()) {
            case VALUE -> values.isEmpty() ? null : values.get(member).text();
            case TYPE -> values.isEmpty() ? null : Field.code(values.get(member).type());
            case ALL -> values.stream().map(FileRows::json).collect(joining(",", "[", "]"));
            case PARENT -> Long.toString(parent);
            case INDEX -> Long.toString(listing.spreads() ? member : index);
        };
    }

    private static String json(Value value) {
        return '"' + String.valueOf(JsonStringEncoder.getInstance().quoteAsString(value.text())) + '"';
    }

    /** Of the records read so far. */
    Profile profile(List<List<String>> keys) {
        Set<String> several = new HashSet<>();
        Map<String, List<TermType>> types = new LinkedHashMap<>();
        for (String name : listing.references()) {
            Reference reference = references.get(types.size());
            types.put(
                    name,
                    reference.types.isEmpty()
                            ? records.types(types.size()).subList(0, 1)
                            : reference.types.stream()
                                    .sorted(Comparator.comparing(Field::code))
                                    .toList());
            if (reference.several) {
                several.add(name);
            }
        }
        return new Profile(
                several,
                types,
                keys.stream().filter(key -> Collections.disjoint(key, several)).toList());
    }

    long count() {
        return ordinal;
    }

    Records records() {
        return records;
    }

    @Override
    public void close() {
        records.close();
    }
}
