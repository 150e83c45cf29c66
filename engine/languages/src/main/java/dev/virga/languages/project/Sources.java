package dev.virga.languages.project;

import dev.virga.languages.syntax.Messages;
import dev.virga.model.CsvDialect;
import dev.virga.model.DataFile;
import dev.virga.model.Database;
import dev.virga.model.FileFormat;
import dev.virga.model.TextFile;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The {@code sources} of a project file: databases and CSV files. */
record Sources(Map<String, Deferred<Database>> databases, Map<String, Deferred<DataFile>> files) {
    static final Sources NONE = new Sources(Map.of(), Map.of());

    private static final Pattern OTHER_FORMAT = Pattern.compile("(?i)\\.(jsonl?|ndjson|xml|xlsx?|ods|parquet)$");

    static Sources read(Yaml all, Needs needs) {
        Sources sources = new Sources(new LinkedHashMap<>(), new LinkedHashMap<>());
        all.entries().forEach((name, source) -> {
            if (!source.isMap()) {
                throw source.error(
                        "the source '" + name + "' must be written as { url: \"jdbc:...\" } or { file: data.csv }");
            }
            source.refuse("a sheet of a workbook", "sheet");
            source.refuse("CSVW metadata", "metadata");
            source.allowOnly("url", "user", "password", "file", "delimiter", "encoding");
            if (source.either("url", "file").key().equals("url")) {
                sources.databases.put(name, database(source, needs));
            } else {
                sources.files.put(name, file(source, needs));
            }
        });
        return sources;
    }

    /** The database that a {@code source} key names. */
    String database(Yaml source) {
        String name = source.text();
        if (files.containsKey(name)) {
            throw source.error("'" + name + "' is a file, but 'source' must name a database; Datalog rules read files");
        }
        if (!databases.containsKey(name)) {
            throw source.error(Messages.unknown("source", name, databases.keySet()));
        }
        return name;
    }

    private static Deferred<Database> database(Yaml source, Needs needs) {
        source.allowOnly("url", "user", "password");
        Setting url = needs.value(source.get("url"));
        Optional<Setting> user = source.find("user").map(needs::value);
        Optional<Setting> password = source.find("password").map(needs::value);
        return variables -> new Database(
                source.key(),
                url.expand(variables),
                user.map(found -> found.expand(variables)).orElse(null),
                password.map(found -> found.expand(variables)).orElse(null));
    }

    private static Deferred<DataFile> file(Yaml source, Needs needs) {
        source.allowOnly("file", "delimiter", "encoding");
        Yaml path = source.get("file");
        Matcher format = OTHER_FORMAT.matcher(path.text());
        if (format.find()) {
            throw path.error(Messages.unsupported("a " + format.group() + " file as a source") + "; use CSV");
        }
        Deferred<TextFile> file = needs.file(path);
        Optional<Setting> delimiter = source.find("delimiter").map(needs::value);
        Optional<Setting> encoding = source.find("encoding").map(needs::value);
        return variables -> new DataFile(
                file.with(variables),
                new FileFormat.Csv(CsvDialect.delimitedBy(
                        delimiter.map(found -> "" + delimiter(found, variables)).orElse(null))),
                encoding.map(found -> encoding(found, variables)).orElse(null));
    }

    private static char delimiter(Setting setting, Map<String, String> variables) {
        String text = setting.expand(variables);
        // YAML reads the escape only between double quotes.
        if (text.equals("\\t") || text.equalsIgnoreCase("tab")) {
            return '\t';
        }
        if (text.length() != 1 || "\"\r\n\0".contains(text)) {
            throw setting.error(
                    "'delimiter' must be one character other than a quote or a line end, as in \";\" or \"\\t\"");
        }
        return text.charAt(0);
    }

    private static Charset encoding(Setting setting, Map<String, String> variables) {
        String name = setting.expand(variables);
        try {
            // Many programs write latin-1, which is not among its registered names.
            return Charset.forName(name.replaceFirst("(?i)^latin-", "latin"));
        } catch (IllegalArgumentException e) {
            throw setting.error("unknown encoding '" + setting.written()
                    + "'; use a name such as UTF-8, UTF-16, ISO-8859-1 or windows-1252");
        }
    }
}
