package dev.virga.languages.project;

import dev.virga.languages.syntax.Messages;
import dev.virga.model.Database;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The {@code sources} of a project file: databases and files. */
record Sources(Map<String, Deferred<Database>> databases, Map<String, FileSource> files) {
    static final Sources NONE = new Sources(Map.of(), Map.of());

    static Sources read(Map<String, Yaml> all, Needs needs) {
        Sources sources = new Sources(new LinkedHashMap<>(), new LinkedHashMap<>());
        all.forEach((name, source) -> {
            if (!source.isMap()) {
                throw source.error(
                        "the source '" + name + "' must be written as { url: \"jdbc:...\" } or { file: data.csv }");
            }
            source.allowOnly(Stream.concat(Stream.of("url", "user", "password"), FileSource.KEYS.stream())
                    .toArray(String[]::new));
            if (source.either("url", "file").key().equals("url")) {
                sources.databases.put(name, database(source, needs));
            } else {
                sources.files.put(name, FileSource.read(source, needs));
            }
        });
        return sources;
    }

    /** The database that a {@code source} key names. */
    String database(Yaml source) {
        String name = source.text();
        if (files.containsKey(name)) {
            throw source.error(
                    "'" + name + "' is a file, but 'source' must name a database; a mapping names its files itself");
        }
        if (!databases.containsKey(name)) {
            throw source.error(Messages.unknown("source", name, databases.keySet()));
        }
        return name;
    }

    private static Deferred<Database> database(Yaml source, Needs needs) {
        source.allowOnly("url", "user", "password");
        Setting url = needs.connection(source.get("url"));
        Optional<Setting> user = source.find("user").map(needs::connection);
        Optional<Setting> password = source.find("password").map(needs::connection);
        return variables -> new Database(
                source.key(),
                url.expand(variables),
                user.map(found -> found.expand(variables)).orElse(null),
                password.map(found -> found.expand(variables)).orElse(null));
    }
}
