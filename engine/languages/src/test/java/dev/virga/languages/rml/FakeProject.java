package dev.virga.languages.rml;

import dev.virga.error.Location;
import dev.virga.languages.syntax.Surroundings;
import dev.virga.model.DataFile;
import dev.virga.model.Database;
import dev.virga.model.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Surroundings that touch no file, and remember what they were asked. */
public final class FakeProject implements Surroundings {
    public final List<String> warnings = new ArrayList<>();
    public final List<DataFile> files = new ArrayList<>();
    public final List<Database> databases = new ArrayList<>();

    @Override
    public Path folder() {
        return Path.of("nowhere");
    }

    @Override
    public TextFile find(String path, Location user) {
        return new TextFile(Path.of("nowhere", path), path);
    }

    @Override
    public String source(DataFile wanted) {
        files.add(wanted);
        return wanted.file().name();
    }

    @Override
    public String database(@Nullable Database own, Location user) {
        if (own == null) {
            return "db";
        }
        databases.add(own);
        return own.name();
    }

    @Override
    public @Nullable String baseIri() {
        return null;
    }

    @Override
    public void warn(String warning) {
        warnings.add(warning);
    }
}
