package dev.virga.runtime.source;

import dev.virga.planner.plan.ValueType;
import dev.virga.runtime.dialect.Lexical;
import dev.virga.runtime.row.Tuples;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A database's rows as lexical forms. */
record LexicalTuples(Cursor cursor, List<ValueType> types) implements Tuples {
    @Override
    public boolean next() {
        return cursor.next();
    }

    @Override
    public byte @Nullable [] form(int column) {
        byte[] raw = cursor.bytes(column);
        return raw == null ? null : Lexical.of(types.get(column), raw);
    }

    @Override
    public void close() {
        cursor.close();
    }
}
