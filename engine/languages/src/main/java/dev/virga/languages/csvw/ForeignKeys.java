package dev.virga.languages.csvw;

import dev.virga.languages.syntax.Messages;
import java.util.List;
import java.util.Optional;

/** Checks that foreign keys name tables and columns that exist. They add no triple, and the rows are not held to them. */
final class ForeignKeys {
    private ForeignKeys() {}

    static void check(Table table, List<Table> group) {
        for (Json key : table.schema().objects("foreignKeys")) {
            allowOnly(key, List.of("columnReference", "reference"));
            Json reference = required(key, "reference");
            int width = width(key, table);
            Table parent = parent(reference, table.schema().document(), group);
            allowOnly(reference, List.of("resource", "schemaReference", "columnReference"));
            if (width != width(reference, parent)) {
                throw key.error("a foreign key and its reference must have as many columns");
            }
        }
    }

    private static Table parent(Json reference, Document document, List<Table> group) {
        Optional<Json> resource = reference.find("resource");
        if (resource.isPresent() == reference.find("schemaReference").isPresent()) {
            throw reference.error("a reference needs either a 'resource' or a 'schemaReference'");
        }
        Json link = resource.orElseGet(() -> required(reference, "schemaReference"));
        String iri = document.resolve(link.string());
        return group.stream()
                .filter(table -> iri.equals(resource.isPresent() ? table.iri() : schemaIri(table.schema())))
                .findFirst()
                .orElseThrow(() -> link.error("the " + link.key() + " '" + link.text() + "' is not in this metadata"));
    }

    private static String schemaIri(Description schema) {
        return schema.id().orElseGet(() -> schema.document().resolve(""));
    }

    private static int width(Json holder, Table table) {
        List<Json> names = required(holder, "columnReference").items();
        for (Json name : names) {
            if (table.named(name.string()).isEmpty()) {
                throw name.error(Messages.unknown("column", name.text(), table.names()));
            }
        }
        return names.size();
    }

    private static Json required(Json holder, String key) {
        return holder.find(key).orElseThrow(() -> holder.error("'" + holder.key() + "' needs a '" + key + "'"));
    }

    private static void allowOnly(Json holder, List<String> known) {
        for (Json property : holder.children()) {
            if (!known.contains(property.key())) {
                throw property.error(Messages.unknown("property", property.key(), known));
            }
        }
    }
}
