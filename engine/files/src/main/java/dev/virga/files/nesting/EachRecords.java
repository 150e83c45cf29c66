package dev.virga.files.nesting;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.files.Records;
import dev.virga.files.Value;
import dev.virga.model.Relation;
import dev.virga.model.TermType;
import dev.virga.model.TextFile;
import java.util.List;
import java.util.Optional;

/** A record for each value of the one reference of other records. */
public final class EachRecords implements Records {
    private final Records outer;
    private final TextFile file;
    private final List<String> references;
    private List<Value> values = List.of();
    private int index;
    private long parent;

    public EachRecords(Records outer, TextFile file, List<String> references) {
        this.outer = outer;
        this.file = file;
        this.references = references;
    }

    @Override
    public boolean next() {
        for (index++; index >= values.size(); index = 0) {
            if (!outer.next()) {
                return false;
            }
            parent++;
            values = outer.values(0);
        }
        return true;
    }

    @Override
    public List<Value> values(int reference) {
        return isSelf(reference) ? List.of(values.get(index)) : List.of();
    }

    private boolean isSelf(int reference) {
        return references.get(reference).equals(Relation.File.SELF);
    }

    @Override
    public long parent() {
        return parent;
    }

    @Override
    public List<TermType> types(int reference) {
        return outer.types(0);
    }

    @Override
    public Optional<VirgaException> fault(int reference) {
        return isSelf(reference)
                ? outer.fault(0)
                : Optional.of(new VirgaException(
                        ErrorCode.UNKNOWN_COLUMN,
                        new Location(file.name(), 0),
                        "a single value has no field \"" + references.get(reference)
                                + "\"; if it holds JSON, XML or CSV, name that reference formulation"));
    }

    @Override
    public List<VirgaException> repairs() {
        return outer.repairs();
    }

    @Override
    public List<String> warnings() {
        return outer.warnings();
    }

    @Override
    public void close() {
        outer.close();
    }
}
