package dev.virga.files.nesting;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.virga.files.FileReaders;
import dev.virga.files.Records;
import dev.virga.files.Value;
import dev.virga.model.DataFile;
import dev.virga.model.FileFormat;
import dev.virga.model.Relation;
import dev.virga.model.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A file for a test, whose records read as {@code parent:a|b1,b2}. */
public record Sample(DataFile file, List<Relation.Step> steps) {

    public static Sample of(Path path, FileFormat format, String text) {
        return of(path, format, text.getBytes(UTF_8));
    }

    public static Sample of(Path path, FileFormat format, byte[] bytes) {
        try {
            Files.write(path, bytes);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return new Sample(new DataFile(new TextFile(path, path.getFileName().toString()), format, null), List.of());
    }

    public Sample through(Relation.Step... steps) {
        return new Sample(file, List.of(steps));
    }

    public Records open(String iterator, String... references) {
        return FileReaders.open(file, new Relation.File(iterator, steps), List.of(references));
    }

    public List<String> rows(String iterator, String... references) {
        List<String> rows = new ArrayList<>();
        try (Records records = open(iterator, references)) {
            while (records.next()) {
                rows.add((records.parent() == 0 ? "" : records.parent() + ":")
                        + IntStream.range(0, references.length)
                                .mapToObj(i -> records.values(i).stream()
                                        .map(Value::text)
                                        .collect(joining(",")))
                                .collect(joining("|")));
            }
        }
        return rows;
    }

    public List<String> warnings(String iterator, String... references) {
        try (Records records = open(iterator, references)) {
            while (records.next()) {
                // Some warnings are known only at the end.
            }
            return records.warnings();
        }
    }
}
