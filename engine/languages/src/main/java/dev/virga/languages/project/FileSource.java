package dev.virga.languages.project;

import dev.virga.model.CsvDialect;
import dev.virga.model.FileFormat;
import dev.virga.model.FileFormats;
import dev.virga.model.TextFile;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The declaration of a source that is a file. */
record FileSource(
        Yaml source, Deferred<TextFile> file, Optional<Deferred<TextFile>> metadata, Map<String, Setting> settings) {
    static final List<String> KEYS =
            List.of("file", "format", "delimiter", "encoding", "metadata", "sheet", "iterator", "namespaces");

    private enum Kind {
        CSV,
        TSV,
        XLSX,
        PARQUET,
        JSON,
        JSONL,
        XML
    }

    static FileSource read(Yaml source, Needs needs) {
        source.allowOnly(KEYS.toArray(String[]::new));
        Map<String, Setting> settings = new LinkedHashMap<>();
        Stream.of("delimiter", "encoding", "sheet")
                .forEach(key -> source.find(key).ifPresent(value -> settings.put(key, needs.value(value))));
        return new FileSource(
                source, needs.data(source.get("file")), source.find("metadata").map(needs::data), settings);
    }

    /** What Datalog rules iterate over. */
    String iterator() {
        return source.find("iterator").map(Yaml::text).orElse("");
    }

    private FileFormat format(TextFile found) {
        FileFormat format = source.find("format")
                .map(given -> FileFormats.of("." + given.choice("format", Kind.values())))
                .orElseGet(() -> FileFormats.of(found)
                        .or(() -> FileFormats.of(found.path().toString())))
                .orElseGet(() -> new FileFormat.Csv(CsvDialect.RECOGNISED));
        requireKeysOf(format);
        // In the lenient dialect a member is named as a column is.
        return format instanceof FileFormat.Json
                ? new FileFormat.Json(true)
                : source.find("namespaces").map(FileSource::xml).orElse(format);
    }

    private void requireKeysOf(FileFormat format) {
        List<String> own = switch (format) {
            case FileFormat.Csv csv -> List.of("delimiter", "encoding", "metadata");
            case FileFormat.Csvw csvw -> List.of();
            case FileFormat.Excel excel -> List.of("sheet");
            case FileFormat.Parquet parquet -> List.of();
            case FileFormat.Json json -> List.of("encoding", "iterator");
            case FileFormat.Xml xml -> List.of("encoding", "iterator", "namespaces");
        };
        source.entries().forEach((key, value) -> {
            if (!key.equals("file") && !key.equals("format") && !own.contains(key)) {
                throw value.error("'" + key + "' does not apply to a file of this format, which takes "
                        + (own.isEmpty() ? "no options" : String.join(", ", own))
                        + "; if its name hides the format, give 'format'");
            }
        });
    }

    private static FileFormat xml(Yaml namespaces) {
        Map<String, String> prefixes = new LinkedHashMap<>();
        namespaces.entries().forEach((prefix, iri) -> prefixes.put(prefix, iri.text()));
        return new FileFormat.Xml(prefixes);
    }

    FileOptions with(Map<String, String> variables) {
        TextFile found = file.with(variables);
        return new FileOptions(
                found,
                format(found),
                setting("delimiter").map(given -> delimiter(given, variables)),
                setting("encoding").map(given -> encoding(given, variables)),
                setting("sheet").map(given -> given.expand(variables)),
                metadata.map(given -> given.with(variables)));
    }

    /** Enough to tell which files it needs, with no variable. */
    FileSource withoutSettings() {
        return new FileSource(source, file, metadata, Map.of());
    }

    private Optional<Setting> setting(String key) {
        return Optional.ofNullable(settings.get(key));
    }

    private static String delimiter(Setting setting, Map<String, String> variables) {
        String text = setting.expand(variables);
        // YAML reads the escape only between double quotes.
        if (text.equals("\\t") || text.equalsIgnoreCase("tab")) {
            return "\t";
        }
        if (text.length() != 1 || "\"\r\n\0".contains(text)) {
            throw setting.error(
                    "'delimiter' must be one character other than a quote or a line end, as in \";\" or \"\\t\"");
        }
        return text;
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
