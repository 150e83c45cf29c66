package dev.virga.cli.bootstrap;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The two files of a project over one database. Both are written or neither, and none is replaced. */
public record NewProject(Path folder) {
    public static final String SOURCE = "db";
    private static final String MAPPING = "mapping.dl";

    public Path projectFile() {
        return folder.resolve("virga.yaml");
    }

    public Path mappingFile() {
        return folder.resolve(MAPPING);
    }

    public void requireRoom() {
        for (Path file : List.of(projectFile(), mappingFile())) {
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                throw new VirgaException(
                        ErrorCode.OUTPUT_FAILED, file + " is there already, and is kept; name another folder with -o");
            }
        }
    }

    /** The {@code source} has the keys of the database. */
    public void write(Map<String, String> source, String baseIri, String mapping) {
        StringBuilder yaml = new StringBuilder("sources:\n  " + SOURCE + ":\n");
        source.forEach((key, value) -> yaml.append("    " + key + ": " + quoted(value) + "\n"));
        yaml.append("mappings:\n  - " + MAPPING + "\nbaseIri: " + quoted(baseIri) + "\n");
        List<Path> made = new ArrayList<>();
        try {
            Files.createDirectories(folder);
            create(mappingFile(), mapping, made);
            create(projectFile(), yaml.toString(), made);
        } catch (IOException failure) {
            made.forEach(file -> file.toFile().delete());
            throw new UncheckedIOException(failure);
        }
    }

    private static void create(Path file, String text, List<Path> made) throws IOException {
        made.add(Files.createFile(file));
        Files.writeString(file, text);
    }

    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
