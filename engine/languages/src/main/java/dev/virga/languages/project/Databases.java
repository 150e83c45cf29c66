package dev.virga.languages.project;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.Database;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A project's databases: those that the user gives, and those that its mappings name themselves. */
final class Databases {
    private static final String LOOSE_SOURCE = "db";

    private final Map<String, Database> given;
    private final Map<String, Database> all;
    private final SourceNames names;

    Databases(Map<String, Database> given, SourceNames names) {
        this.given = given;
        this.all = new LinkedHashMap<>(given);
        this.names = names;
        given.keySet().forEach(names::claim);
    }

    /** The declared databases, or the one that {@code --db} puts in their place. */
    static Map<String, Database> given(Sources declared, Inputs inputs) {
        Map<String, Database> given = new LinkedHashMap<>();
        Set<String> databases = declared.databases().keySet();
        String url = inputs.database();
        if (url == null) {
            declared.databases().forEach((name, database) -> given.put(name, database.with(inputs.variables())));
            return given;
        }
        if (databases.size() > 1) {
            throw new VirgaException(
                    ErrorCode.INVALID_PROJECT,
                    "--db cannot tell which database to replace, since the project has several: "
                            + String.join(", ", databases) + "; set their URLs in virga.yaml or its variables");
        }
        String name = databases.stream().findFirst().orElse(LOOSE_SOURCE);
        if (declared.files().containsKey(name)) {
            throw new VirgaException(
                    ErrorCode.INVALID_PROJECT,
                    "--db adds a source named '" + name + "', but a file has that name in virga.yaml; rename it");
        }
        return Map.of(name, new Database(name, url, null, null));
    }

    Set<String> givenNames() {
        return given.keySet();
    }

    Optional<String> onlyGiven() {
        return given.size() == 1 ? given.keySet().stream().findFirst() : Optional.empty();
    }

    /** The database for a mapping that has been given none: its own, which mappings with the same login share. */
    String own(@Nullable Database own, String mapping, Location user) {
        if (own == null) {
            throw missing(mapping, user);
        }
        for (Database known : all.values()) {
            if (known.url().equals(own.url())
                    && Objects.equals(known.user(), own.user())
                    && Objects.equals(known.password(), own.password())) {
                return known.name();
            }
        }
        String name = names.claim(own.name());
        all.put(name, new Database(name, own.url(), own.user(), own.password()));
        return name;
    }

    VirgaException missing(String mapping, Location user) {
        String detail = given.isEmpty()
                ? "there is no database for this mapping; declare one under 'sources' in virga.yaml, or give --db"
                : "the project has several databases, so say which one this mapping reads, as in { file: " + mapping
                        + ", source: " + given.keySet().iterator().next() + " }";
        return new VirgaException(ErrorCode.INVALID_PROJECT, user, detail);
    }

    Map<String, Database> all() {
        return Collections.unmodifiableMap(all);
    }
}
