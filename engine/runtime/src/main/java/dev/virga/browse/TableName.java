package dev.virga.browse;

import org.jspecify.annotations.Nullable;

/** With no schema, the table is that of the connection's own schema, or else the only one of this name. */
public record TableName(@Nullable String schema, String name) {
    @Override
    public String toString() {
        return schema == null ? name : schema + "." + name;
    }
}
