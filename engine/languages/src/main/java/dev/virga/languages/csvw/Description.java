package dev.virga.languages.csvw;

import dev.virga.languages.csvw.Json.Kind;
import dev.virga.languages.syntax.Messages;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An object of the metadata. A property of the wrong kind is warned of, and counts as absent. */
record Description(Json json, Document document, @Nullable Description parent) {
    private static final String INHERITED =
            " aboutUrl datatype default lang null ordered propertyUrl required separator textDirection valueUrl";

    enum Role {
        TABLE_GROUP("TableGroup", "tables dialect notes tableDirection tableSchema transformations" + INHERITED),
        TABLE("Table", "url dialect notes suppressOutput tableDirection tableSchema transformations" + INHERITED),
        SCHEMA("Schema", "columns foreignKeys primaryKey rowTitles" + INHERITED),
        COLUMN("Column", "name suppressOutput titles virtual" + INHERITED),
        TRANSFORMATION("Template", "url scriptFormat targetFormat source titles"),
        DIALECT(
                "Dialect",
                "commentPrefix delimiter doubleQuote encoding header headerRowCount lineTerminators quoteChar"
                        + " skipBlankRows skipColumns skipInitialSpace skipRows trim"),
        DATATYPE(
                "Datatype",
                "base format length minLength maxLength minimum maximum minInclusive maxInclusive minExclusive"
                        + " maxExclusive");

        private final String term;
        private final String properties;

        Role(String term, String properties) {
            this.term = term;
            this.properties = properties + " @id @type @context";
        }
    }

    static Description of(Role role, Json json, Document document, @Nullable Description parent) {
        Description description = new Description(json, document, parent);
        List<String> known = List.of(role.properties.split(" ", -1));
        for (Json property : json.children()) {
            if (!known.contains(property.key()) && !property.key().contains(":")) {
                document.ignore(property, Messages.unknown("property", property.key(), known));
            }
        }
        json.find("@type")
                .filter(given -> !given.text().matches("(csvw:)?" + role.term))
                .ifPresent(given -> {
                    throw given.error("the @type here must be '" + role.term + "'");
                });
        description.find("@id", Kind.STRING).ifPresent(Annotations::identifier);
        return description;
    }

    Description child(Role role, Json child) {
        return of(role, child, document, this);
    }

    /** An object that is given in place or by its URL, here or in a parent. */
    Optional<Description> object(String key, Role role) {
        return inherited(holder -> holder.json.find(key).map(value -> {
            if (value.is(Kind.STRING)) {
                Document linked = holder.document.linked(value);
                return of(role, linked.root(), linked, this);
            }
            boolean object = holder.expect(value, Kind.OBJECT, "an object or a URL");
            return of(role, object ? value : value.emptied(), holder.document, this);
        }));
    }

    /** The objects in an array. */
    List<Json> objects(String key) {
        return find(key, Kind.ARRAY).stream()
                .flatMap(array -> array.children().stream())
                .filter(item -> expect(item, Kind.OBJECT, "an array of objects"))
                .toList();
    }

    /** One string, or those in an array. */
    List<Json> strings(Json value) {
        return value.items().stream()
                .filter(item -> expect(item, Kind.STRING, "a string or an array of strings"))
                .toList();
    }

    <T> Optional<T> inherited(Function<Description, Optional<T>> property) {
        return property.apply(this).or(() -> parent == null ? Optional.empty() : parent.inherited(property));
    }

    Optional<Json> find(String key, Kind kind) {
        String wanted = switch (kind) {
            case OBJECT -> "an object";
            case ARRAY -> "an array";
            case STRING -> "a string";
            case NUMBER -> "a number";
            case BOOLEAN -> "true or false, without quotes";
            case NULL -> "null";
        };
        return json.find(key).filter(value -> expect(value, kind, wanted));
    }

    Optional<String> text(String key) {
        return find(key, Kind.STRING).map(Json::text);
    }

    /** A string that null switches off, which gives the empty string. */
    Optional<String> textOrNull(String key) {
        return json.find(key)
                .filter(value -> value.is(Kind.NULL))
                .map(none -> "")
                .or(() -> text(key));
    }

    Optional<Boolean> flag(String key) {
        return find(key, Kind.BOOLEAN).map(value -> Boolean.valueOf(value.text()));
    }

    Optional<Integer> count(String key) {
        return find(key, Kind.NUMBER)
                .filter(value -> expect(value, value.text().matches("\\d{1,9}"), "a whole number, from 0"))
                .map(value -> Integer.valueOf(value.text()));
    }

    /** The IRI that {@code @id} gives. */
    Optional<String> id() {
        return text("@id").map(document::resolve);
    }

    private boolean expect(Json value, Kind kind, String wanted) {
        return expect(value, value.is(kind), wanted);
    }

    /** Gives {@code right}, and warns if it is false. */
    boolean expect(Json value, boolean right, String wanted) {
        if (!right) {
            document.ignore(value, "'" + value.key() + "' must be " + wanted);
        }
        return right;
    }
}
