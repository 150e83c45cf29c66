package dev.virga.languages.project;

import dev.virga.languages.csvw.CsvwReader;
import dev.virga.languages.syntax.Surroundings;
import dev.virga.model.DataFile;
import dev.virga.model.FileFormat;
import dev.virga.model.TextFile;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds the CSVW metadata of a CSV file, and applies it. */
final class Metadata {
    private final List<TextFile> shared;
    private final FileFinder finder;
    private final Function<TextFile, Surroundings> surroundings;
    private final Set<TextFile> used = new HashSet<>();

    /** The {@code shared} metadata applies to whichever files it describes. */
    Metadata(List<TextFile> shared, FileFinder finder, Function<TextFile, Surroundings> surroundings) {
        this.shared = shared.stream()
                .filter(file -> !finder.isLeftToServer(file.path()))
                .map(finder::declared)
                .toList();
        this.finder = finder;
        this.surroundings = surroundings;
    }

    /** By its {@code own} metadata, or else the project's, or else that in the standard's default places. */
    DataFile describe(DataFile file, Optional<TextFile> own) {
        if (!(file.format() instanceof FileFormat.Csv)) {
            return file;
        }
        Optional<TextFile> metadata =
                own.or(() -> locate(file.file())).filter(found -> !finder.isLeftToServer(found.path()));
        metadata.ifPresent(used::add);
        return metadata.map(found -> CsvwReader.describe(file, found, surroundings.apply(found)))
                .orElse(file);
    }

    List<TextFile> unused() {
        return shared.stream().filter(metadata -> !used.contains(metadata)).toList();
    }

    private Optional<TextFile> locate(TextFile file) {
        Stream<TextFile> beside = Stream.of(file.path().getFileName() + "-metadata.json", "csv-metadata.json")
                .flatMap(name -> finder.sibling(file, name).stream());
        return Stream.concat(shared.stream(), beside)
                .filter(metadata -> CsvwReader.describes(metadata, file, surroundings.apply(metadata)))
                .findFirst();
    }
}
