package dev.virga.bench;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** Puts the files that come with the benchmarks where other programs can read them. */
final class Folders {
    private Folders() {}

    static Path copyResource(String name, Path folder) throws IOException {
        Path copy = Files.createDirectories(folder).resolve(name.substring(name.lastIndexOf('/') + 1));
        try (InputStream in = Objects.requireNonNull(Folders.class.getResourceAsStream("/" + name), name)) {
            Files.copy(in, copy, REPLACE_EXISTING);
        }
        return copy;
    }
}
