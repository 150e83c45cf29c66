package dev.virga.files.nesting;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.files.Records;
import dev.virga.files.Value;
import dev.virga.model.DataFile;
import dev.virga.model.TermType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** The records that iterators select in a file, or in each of the documents that its values hold. */
public final class SelectedRecords<R> implements Records {
    private final Selectors<R> selectors;
    private final Selection selection;
    private final Set<String> nulls;
    private final List<Function<R, List<Value>>> references;
    private final Cursor<R> records;
    private final boolean nested;
    private final List<List<Value>> values = new ArrayList<>();
    private final boolean[] valued;
    private boolean any;
    private boolean ended;

    /** @param documents is opened only once every expression has been found well formed */
    public SelectedRecords(
            Selectors<R> selectors, Selection selection, Set<String> nulls, Supplier<Cursor<DataFile>> documents) {
        this.selectors = selectors;
        this.selection = selection;
        this.nulls = nulls;
        references = selection.references().stream().map(selectors::reference).toList();
        valued = new boolean[references.size()];
        List<Function<R, List<R>>> within =
                selection.within().stream().map(selectors::iterator).toList();
        Cursor<DataFile> opened = documents.get();
        nested = !within.isEmpty() || opened instanceof ParsedValues;
        Cursor<R> reached = new Nested<>(opened, this::recordsOf, unmatched(selection.iterator()));
        for (int i = 0; i < within.size(); i++) {
            reached = new Nested<>(
                    reached,
                    within.get(i).andThen(Cursor::of),
                    unmatched(selection.within().get(i)));
        }
        records = reached;
    }

    /** A blank value holds no document, whatever its format. */
    private Cursor<R> recordsOf(DataFile document) {
        String value = document.file().value();
        return value != null && value.isBlank() ? Cursor.of(List.of()) : selectors.records(document);
    }

    private Supplier<String> unmatched(String iterator) {
        return () -> warning(
                iterator.isBlank() ? "there are no records" : "the iterator \"" + iterator + "\" matches nothing");
    }

    private String warning(String detail) {
        return selection.file().name() + ": " + detail + selectors.advice();
    }

    @Override
    public boolean next() {
        try {
            return advance();
        } catch (Footprint.TooLarge | OutOfMemoryError full) {
            // What filled the heap was the tree being built, and nothing holds that now.
            throw new VirgaException(
                    ErrorCode.INVALID_DATA,
                    new Location(selection.file().name(), 0),
                    "what the iterator \"" + selection.iterator() + "\" and its references need at once does not fit in"
                            + " memory; use a plain path to smaller records, or give Java more memory with -Xmx");
        }
    }

    private boolean advance() {
        values.clear();
        R record = records.next();
        ended = record == null;
        if (record == null) {
            return false;
        }
        any = true;
        for (int i = 0; i < valued.length; i++) {
            List<Value> found = references.get(i).apply(record);
            valued[i] |= !found.isEmpty();
            values.add(
                    nulls.isEmpty()
                            ? found
                            : found.stream()
                                    .filter(value -> !nulls.contains(value.text()))
                                    .toList());
        }
        return true;
    }

    @Override
    public List<Value> values(int reference) {
        return values.get(reference);
    }

    @Override
    public long parent() {
        return nested ? records.parent() : 0;
    }

    @Override
    public List<TermType> types(int reference) {
        return selectors.types();
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>(selectors.warnings());
        warnings.addAll(records.warnings());
        for (int i = 0; ended && any && i < valued.length; i++) {
            if (!valued[i]) {
                warnings.add(
                        warning("the reference \"" + selection.references().get(i) + "\" has no value in any record"));
            }
        }
        return warnings;
    }

    @Override
    public void close() {
        records.close();
    }
}
