package dev.virga.languages.yarrrml;

import dev.virga.languages.project.Yaml;
import dev.virga.languages.syntax.Messages;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The entries of one YARRRML construct under their full names, however they were abbreviated. */
record Keys(Yaml owner, Map<String, Yaml> entries) {
    private static final String MERGE = "<<";
    private static final Map<String, List<String>> ALIASES = Map.ofEntries(
            Map.entry("mappings", List.of("mapping", "m")),
            Map.entry("sources", List.of("source", "s")),
            Map.entry("targets", List.of("target", "t")),
            Map.entry("authors", List.of("author")),
            Map.entry("subjects", List.of("subject", "s")),
            Map.entry("predicateobjects", List.of("predicateobject", "po")),
            Map.entry("predicates", List.of("predicate", "p")),
            Map.entry("inversepredicates", List.of("inversepredicate", "i", "iv")),
            Map.entry("objects", List.of("object", "o")),
            Map.entry("graphs", List.of("graph", "g")),
            Map.entry("conditions", List.of("condition", "c")),
            Map.entry("function", List.of("fn", "f")),
            Map.entry("parameters", List.of("pms")),
            Map.entry("parameter", List.of("pm")),
            Map.entry("value", List.of("v")));
    private static final Map<String, String> UNSUPPORTED = Map.of(
            "quoted", "RML-star",
            "quotednonasserted", "RML-star",
            "security", "a Web of Things source",
            "contenttype", "a Web of Things source",
            "operationtype", "a Web of Things source",
            "changedetection", "change detection",
            "authentications", "authentication to a target",
            "fields", "a logical view in YARRRML",
            "gather", "a collection in YARRRML");

    Keys(Yaml owner) {
        this(owner, Map.of());
    }

    /** Refuses a key that is not among {@code known}. An alias of two keys stands for the earlier. */
    static Keys of(Yaml map, String... known) {
        Map<String, Yaml> entries = new LinkedHashMap<>();
        for (Yaml entry : map.entries().values()) {
            if (!entry.key().equals(MERGE)) {
                Yaml earlier = entries.put(fullName(entry, known), entry);
                if (earlier != null) {
                    throw entry.error("'" + entry.key() + "' is the same key as '" + earlier.key() + "' on line "
                            + earlier.location().line() + "; keep one");
                }
            }
        }
        Optional.ofNullable(map.entries().get(MERGE)).stream()
                .flatMap(merge -> merge.items().stream())
                .forEach(merged -> of(merged, known).entries.forEach(entries::putIfAbsent));
        return new Keys(map, entries);
    }

    private static String fullName(Yaml entry, String... known) {
        String key = entry.key().toLowerCase(Locale.ROOT);
        if (UNSUPPORTED.containsKey(key)) {
            throw entry.error(Messages.unsupported(UNSUPPORTED.get(key) + " ('" + entry.key() + "')"));
        }
        return Stream.of(known)
                .filter(name -> spellings(name).anyMatch(key::equalsIgnoreCase))
                .findFirst()
                .orElseThrow(() -> entry.error(Messages.unknown("key", entry.key(), List.of(known))));
    }

    private static Stream<String> spellings(String name) {
        return Stream.concat(Stream.of(name), ALIASES.getOrDefault(name, List.of()).stream());
    }

    boolean has(String name) {
        return entries.containsKey(name);
    }

    Optional<Yaml> find(String name) {
        return Optional.ofNullable(entries.get(name));
    }

    Yaml get(String name) {
        return find(name).orElseThrow(() -> owner.error("'" + owner.key() + "' needs the key '" + name + "'"));
    }

    /** The items under a key that may be missing. */
    List<Yaml> items(String name) {
        return find(name).map(Yaml::items).orElse(List.of());
    }

    /** The entries under a key that may be missing. */
    Map<String, Yaml> named(String name) {
        return find(name).map(Yaml::entries).orElse(Map.of());
    }

    Keys with(String name, Yaml value) {
        Map<String, Yaml> more = new LinkedHashMap<>(entries);
        more.put(name, value);
        return new Keys(owner, more);
    }

    Keys with(String name, String text) {
        return with(name, owner.withText(text));
    }

    Keys without(String name) {
        Map<String, Yaml> fewer = new LinkedHashMap<>(entries);
        fewer.remove(name);
        return new Keys(owner, fewer);
    }

    /** Takes those of the named entries that this lacks from an enclosing construct. */
    Keys inheriting(Keys outer, String... names) {
        Keys keys = this;
        for (String name : names) {
            if (!has(name) && outer.has(name)) {
                keys = keys.with(name, outer.get(name));
            }
        }
        return keys;
    }

    /** Refuses keys that are known to the construct but mean nothing in this use of it. */
    void forbid(String use, String... names) {
        for (String name : names) {
            if (has(name)) {
                throw get(name).error("'" + get(name).key() + "' does not apply to " + use + "; remove it");
            }
        }
    }
}
