package dev.virga.languages.project;

import dev.virga.error.Location;
import dev.virga.languages.syntax.Surroundings;
import dev.virga.model.DataFile;
import dev.virga.model.Database;
import dev.virga.model.TextFile;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the mappings of one project share, and add to as they are read. */
final class Context {
    private final FileFinder finder;
    private final Databases databases;
    private final Metadata metadata;
    private final DataFiles files;
    private final @Nullable String baseIri;
    private final Set<String> warnings = new LinkedHashSet<>();

    /** The {@code shared} CSVW metadata applies to whichever files it describes. */
    Context(FileFinder finder, Map<String, Database> given, List<TextFile> shared, @Nullable String baseIri) {
        SourceNames names = new SourceNames();
        this.finder = finder;
        this.baseIri = baseIri;
        databases = new Databases(given, names);
        metadata = new Metadata(shared, finder, file -> around(file, Optional.empty()));
        files = new DataFiles(finder, names, metadata);
    }

    /** Every file that has been named so far. */
    List<Path> inputs() {
        return finder.paths();
    }

    Databases databases() {
        return databases;
    }

    DataFiles files() {
        return files;
    }

    @Nullable
    String baseIri() {
        return baseIri;
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    /** Once every mapping has been read. */
    List<String> warnings() {
        return Stream.concat(
                        warnings.stream(),
                        metadata.unused().stream()
                                .map(
                                        file -> file.name()
                                                + ": this metadata describes no CSV file that the project reads; each table's url is relative to it"))
                .toList();
    }

    /** The project as one file sees it. The {@code source} is the database that the user chose for that file. */
    Surroundings around(TextFile file, Optional<String> source) {
        return new Surroundings() {
            @Override
            public Path folder() {
                return file.path().toAbsolutePath().resolveSibling("");
            }

            @Override
            public TextFile find(String path, Location user) {
                return finder.find(path, file, user);
            }

            @Override
            public TextFile findFromWorkingDirectory(String path, Location user) {
                return finder.inWorkingDirectory(path, user).orElseGet(() -> find(path, user));
            }

            @Override
            public String source(DataFile wanted) {
                return files.source(wanted, file);
            }

            @Override
            public String database(@Nullable Database own, Location user) {
                Optional<String> given = source.or(databases::onlyGiven);
                if (own != null && source.isEmpty() && given.isPresent()) {
                    warn(file.name() + ": the mapping's own connection is ignored, and the source '" + given.get()
                            + "' is read instead");
                }
                return given.orElseGet(() -> databases.own(own, file.name(), user));
            }

            @Override
            public @Nullable String baseIri() {
                return baseIri;
            }

            @Override
            public void warn(String warning) {
                warnings.add(warning);
            }
        };
    }
}
