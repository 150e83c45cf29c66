package dev.virga.languages.project;

import dev.virga.error.Location;
import dev.virga.languages.csvw.CsvwReader;
import dev.virga.languages.datalog.DatalogReader;
import dev.virga.languages.datalog.Scope;
import dev.virga.languages.obda.ObdaDocument;
import dev.virga.languages.obda.ObdaReader;
import dev.virga.languages.rml.RmlReader;
import dev.virga.languages.rml.RmlReader.Mapping;
import dev.virga.languages.syntax.Ceiling;
import dev.virga.languages.syntax.Messages;
import dev.virga.languages.syntax.Surroundings;
import dev.virga.languages.yarrrml.YarrrmlReader;
import dev.virga.model.TextFile;
import java.util.Map;
import java.util.Optional;

/**
 * A mapping, and what the user says about it.
 *
 * @param source the database that it reads, unless it is Datalog
 */
record MappingFile(TextFile file, String text, Language language, Optional<String> source, boolean minimalCsvw) {

    static MappingFile open(TextFile file, Optional<String> source, boolean minimalCsvw, Context context) {
        String text = file.read(context::warn);
        Ceiling.MAPPING.check(text.length(), problem -> Messages.invalidMapping(new Location(file.name(), 0), problem));
        return new MappingFile(file, text, Language.of(file.name(), text), source, minimalCsvw);
    }

    Mapping read(Context context, Scope scope) {
        try {
            return inItsLanguage(context, scope);
        } catch (StackOverflowError e) {
            // Views and collections can be chained by name, with no bracket to count.
            throw Messages.invalidMapping(location(), Ceiling.DEPTH.problem());
        }
    }

    private Mapping inItsLanguage(Context context, Scope scope) {
        Surroundings surroundings = context.around(file, source);
        Mapping mapping = switch (language) {
            case RML -> RmlReader.read(file.name(), text, surroundings);
            case YARRRML -> YarrrmlReader.read(file.name(), text, surroundings);
            case CSVW -> new Mapping(CsvwReader.read(file, minimalCsvw, surroundings), Map.of());
            case OBDA -> obda(context, scope);
            case DATALOG -> datalog(context, scope);
        };
        if (mapping.rules().isEmpty()) {
            throw Messages.invalidMapping(location(), "the mapping has no triples map or rule");
        }
        return mapping;
    }

    private Mapping obda(Context context, Scope scope) {
        ObdaDocument document = ObdaDocument.parse(file.name(), text);
        Optional<String> given = source.or(context.databases()::onlyGiven);
        if (given.isPresent() && document.connection().isPresent()) {
            context.warn(file.name() + ": [SourceDeclaration] is ignored, and the source '" + given.get()
                    + "' is read instead");
        }
        String database = given.orElseGet(
                () -> context.databases().own(document.connection().orElse(null), file.name(), location()));
        return new Mapping(
                ObdaReader.read(document, database, scope.functions(), context.baseIri()), document.prefixes());
    }

    private Mapping datalog(Context context, Scope scope) {
        if (scope.databases().isEmpty() && scope.files().isEmpty()) {
            throw context.databases().missing(file.name(), location());
        }
        if (source.isPresent()) {
            context.warn(file.name() + ": 'source' has no effect on Datalog, whose rules name their sources");
        }
        return DatalogReader.read(file.name(), text, scope);
    }

    private Location location() {
        return new Location(file.name(), 0);
    }
}
