package dev.virga.languages.project;

import dev.virga.error.Location;
import dev.virga.languages.syntax.Queries;
import dev.virga.model.FunctionDefinition;
import dev.virga.model.Normalisation;
import dev.virga.model.TextFile;
import dev.virga.model.Traits;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads the declaration of a URI function, by its {@code kind}. */
record FunctionKinds(Needs needs, Sources sources) {
    private static final List<String> COMMON_KEYS = List.of("kind", "injective", "total", "prefix");

    /** Finishes a definition, given what every kind has. */
    @FunctionalInterface
    interface Definer {
        FunctionDefinition define(Location location, Traits traits, Map<String, String> variables);
    }

    private enum Kind {
        TEMPLATE("template"),
        TABLE("file source query normalize"),
        EXPRESSION("args forward inverse"),
        SCRIPT("file"),
        WASM("file"),
        JAVA("jar class"),
        SPOTLIGHT("url timeout threshold types ledger"),
        RECONCILE("url timeout threshold types ledger"),
        LABELS("file threshold ledger");

        private final String keys;

        Kind(String keys) {
            this.keys = keys;
        }
    }

    Deferred<FunctionDefinition> read(Yaml function) {
        if (function.find("kind").isEmpty()) {
            allowKeysOf(function, Kind.values());
        }
        Kind kind = function.get("kind").choice("function kind", Kind.values());
        allowKeysOf(function, kind);
        Definer definer = switch (kind) {
            case TEMPLATE -> template(function);
            case TABLE -> table(function);
            case EXPRESSION -> ExpressionFunctions.read(function, needs);
            case SCRIPT -> script(function);
            case WASM -> wasm(function);
            case JAVA -> java(function);
            case SPOTLIGHT -> LinkerFunctions.remote(function, needs, FunctionDefinition.Linker.Spotlight::new);
            case RECONCILE -> LinkerFunctions.remote(function, needs, FunctionDefinition.Linker.Reconcile::new);
            case LABELS -> LinkerFunctions.labels(function, needs);
        };
        Deferred<Traits> traits = traits(function);
        return variables -> definer.define(function.location(), traits.with(variables), variables);
    }

    private static void allowKeysOf(Yaml function, Kind... kinds) {
        Stream<String> own = Stream.of(kinds).flatMap(kind -> Stream.of(kind.keys.split(" ")));
        function.allowOnly(Stream.concat(COMMON_KEYS.stream(), own).distinct().toArray(String[]::new));
    }

    private Deferred<Traits> traits(Yaml function) {
        boolean injective = function.find("injective").map(Yaml::truth).orElse(false);
        boolean total = function.find("total").map(Yaml::truth).orElse(false);
        Optional<Setting> prefix = function.find("prefix").map(needs::value);
        return variables -> new Traits(
                injective, total, prefix.map(found -> found.expand(variables)).orElse(""));
    }

    private Definer template(Yaml function) {
        Setting template = needs.value(function.get("template"));
        return (location, traits, variables) -> TemplateFunctions.read(template, traits, variables);
    }

    private Definer table(Yaml function) {
        Set<Normalisation> normalisations = EnumSet.noneOf(Normalisation.class);
        function.itemsOf("normalize")
                .forEach(item -> normalisations.add(item.choice("normalisation", Normalisation.values())));
        Yaml rows = function.either("file", "query");
        if (rows.key().equals("file")) {
            function.find("source").ifPresent(source -> {
                throw source.error("'source' goes with 'query'; a table in a file needs only 'file'");
            });
            Deferred<TextFile> file = needs.data(rows);
            return (location, traits, variables) ->
                    new FunctionDefinition.Table(location, traits, file.with(variables), normalisations);
        }
        String source = function.find("source").map(sources::database).orElseGet(() -> onlyDatabase(function));
        Setting query = needs.value(rows);
        if (query.written().isBlank()) {
            throw query.error("'query' is empty; select the arguments and then the IRI");
        }
        return (location, traits, variables) -> new FunctionDefinition.Query(
                location, traits, source, Queries.withoutTerminator(query.expand(variables)), normalisations);
    }

    private String onlyDatabase(Yaml function) {
        Set<String> names = sources.databases().keySet();
        if (names.size() > 1) {
            throw function.error("'" + function.key()
                    + "' needs the key 'source', since the project has several databases: " + String.join(", ", names));
        }
        return names.stream()
                .findFirst()
                .orElseThrow(() -> function.error("'query' needs a database; declare one under 'sources'"));
    }

    private Definer script(Yaml function) {
        Deferred<TextFile> file = needs.file(function.get("file"));
        return (location, traits, variables) -> new FunctionDefinition.Script(location, traits, file.with(variables));
    }

    private Definer wasm(Yaml function) {
        Deferred<TextFile> file = needs.file(function.get("file"));
        return (location, traits, variables) -> {
            TextFile module = file.with(variables);
            return new FunctionDefinition.Wasm(location, traits, module.path(), module.name());
        };
    }

    private Definer java(Yaml function) {
        Setting jar = needs.value(function.get("jar"));
        Setting className = needs.value(function.get("class"));
        return (location, traits, variables) -> new FunctionDefinition.Java(
                location, traits, needs.folder(), jar.path(variables).toString(), className.expand(variables));
    }
}
