package dev.virga.languages.project;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.DataFile;
import dev.virga.model.TextFile;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A project's sources that are files: one for each distinct way in which a file is read. */
final class DataFiles {
    private final FileFinder finder;
    private final SourceNames names;
    private final Metadata metadata;
    private final Map<String, FileOptions> declared = new LinkedHashMap<>();
    private final Map<String, DataFile> all = new LinkedHashMap<>();

    DataFiles(FileFinder finder, SourceNames names, Metadata metadata) {
        this.finder = finder;
        this.names = names;
        this.metadata = metadata;
    }

    void declare(Map<String, FileSource> sources, Function<FileSource, FileOptions> resolver) {
        sources.forEach((name, source) -> {
            FileOptions options = resolver.apply(source);
            declared.put(names.claim(name), options);
            all.put(name, apply(options, new DataFile(finder.declared(options.file()), options.format(), null)));
        });
    }

    /** The name of the source that reads a file as a mapping wants, with the options that the project gives it. */
    String source(DataFile wanted, TextFile mapping) {
        DataFile file = withOptions(wanted, mapping);
        for (Map.Entry<String, DataFile> known : all.entrySet()) {
            if (known.getValue().equals(file)) {
                return known.getKey();
            }
        }
        String name = names.claim(String.valueOf(file.file().path().getFileName()));
        all.put(name, file);
        return name;
    }

    private DataFile withOptions(DataFile wanted, TextFile mapping) {
        Map<String, FileOptions> sources = new LinkedHashMap<>(declared);
        sources.values().removeIf(options -> !finder.declared(options.file()).equals(wanted.file()));
        List<DataFile> readings = sources.values().stream()
                .map(options -> apply(options, wanted))
                .distinct()
                .toList();
        if (readings.size() > 1) {
            throw new VirgaException(
                    ErrorCode.INVALID_PROJECT,
                    new Location(mapping.name(), 0),
                    "the sources " + String.join(", ", sources.keySet()) + " give different options for "
                            + wanted.file().name() + ", so it is unclear how this mapping reads it; make them agree");
        }
        return readings.isEmpty() ? metadata.describe(wanted, Optional.empty()) : readings.getFirst();
    }

    private DataFile apply(FileOptions options, DataFile wanted) {
        return metadata.describe(options.applyTo(wanted), options.metadata().map(finder::declared));
    }

    Map<String, DataFile> all() {
        return Collections.unmodifiableMap(all);
    }
}
