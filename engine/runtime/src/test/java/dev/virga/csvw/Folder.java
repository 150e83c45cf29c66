package dev.virga.csvw;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.languages.syntax.Surroundings;
import dev.virga.model.DataFile;
import dev.virga.model.Database;
import dev.virga.model.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A folder in place of a project, which keeps what a reader tells it. */
record Folder(Path path, @Nullable String baseIri, List<DataFile> sources, List<String> warnings)
        implements Surroundings {
    Folder(Path path, @Nullable String baseIri) {
        this(path, baseIri, new ArrayList<>(), new ArrayList<>());
    }

    /** JSON is written with single quotes. */
    TextFile write(String name, String text) {
        try {
            Path file = path.resolve(name);
            Files.createDirectories(file.getParent());
            return new TextFile(Files.writeString(file, name.endsWith(".json") ? text.replace('\'', '"') : text), name);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Path folder() {
        return path;
    }

    @Override
    public TextFile find(String name, Location user) {
        if (!Files.exists(path.resolve(name))) {
            throw new VirgaException(ErrorCode.INVALID_MAPPING, user, "there is no file " + name);
        }
        return new TextFile(path.resolve(name), name);
    }

    @Override
    public String source(DataFile wanted) {
        sources.add(wanted);
        return wanted.file().name();
    }

    @Override
    public String database(@Nullable Database own, Location user) {
        throw new AssertionError("CSVW reads no database");
    }

    @Override
    public void warn(String warning) {
        warnings.add(warning);
    }
}
