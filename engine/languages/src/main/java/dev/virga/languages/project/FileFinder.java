package dev.virga.languages.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.languages.syntax.Messages;
import dev.virga.model.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Finds the files that mappings and metadata name. One file is one {@link TextFile}, however it was spelt. */
final class FileFinder {
    private static final Pattern ADDRESS = Pattern.compile("(?i)(?!file:)[a-z][a-z\\d+.-]+://.*");

    /** Where a file may lie. */
    enum Reach {
        ANYWHERE,
        /** In the project's folder, by a path that would find it in a copy of the folder too. */
        PORTABLE,
        /** The same, and through no link that leaves the folder. */
        CONFINED
    }

    private final Path folder;
    private final Reach reach;
    private final Map<Path, TextFile> found = new LinkedHashMap<>();

    FileFinder(Path folder, Reach reach) {
        this.folder = folder.toAbsolutePath().normalize();
        this.reach = reach;
    }

    /** Beside the file that names it, or else in the project's folder, or else in the working directory. */
    TextFile find(String written, TextFile namer, Location user) {
        Path path = path(written, user);
        TextFile beside = beside(namer, path);
        if (reach != Reach.ANYWHERE && (path.isAbsolute() || !isWithinReach(beside.path()))) {
            throw outside(written, user);
        }
        return existing(beside)
                .or(() -> existing(new TextFile(folder.resolve(path), path.toString())))
                .or(() -> inWorkingDirectory(written, user))
                .orElseThrow(() -> new VirgaException(
                        ErrorCode.INVALID_MAPPING,
                        user,
                        "there is no file '" + written + "'"
                                + (path.isAbsolute() ? "" : " beside " + namer.name() + " or in " + otherPlaces())));
    }

    /** Empty for a project that must not depend on where it is run. */
    Optional<TextFile> inWorkingDirectory(String written, Location user) {
        Path path = path(written, user);
        return reach == Reach.ANYWHERE ? existing(new TextFile(path, path.toString())) : Optional.empty();
    }

    /** The file of this name in the same folder as another, if there is one. */
    Optional<TextFile> sibling(TextFile file, String name) {
        return Optional.of(beside(file, Path.of(name)))
                .filter(found -> Files.isRegularFile(found.path()))
                .flatMap(this::existing);
    }

    /** A file that the project file names. */
    TextFile declared(TextFile file) {
        return found.computeIfAbsent(identity(file.path()), unused -> file);
    }

    /** Fails for a path of the project file that is out of reach, whether or not there is such a file. */
    void requireWithinReach(Setting setting, Map<String, String> variables) {
        Path path = setting.path(variables);
        if (reach != Reach.ANYWHERE && (path.isAbsolute() || !isWithinReach(folder.resolve(path)))) {
            throw outside(setting.written(), setting.location());
        }
    }

    /** Every file so far, relative to the project's folder. */
    Collection<Path> all() {
        return found.values().stream()
                .map(file -> folder.relativize(identity(file.onDisk())))
                .distinct()
                .toList();
    }

    List<Path> paths() {
        return found.values().stream().map(TextFile::onDisk).toList();
    }

    private Optional<TextFile> existing(TextFile file) {
        return isWithinReach(file.path()) && Files.isRegularFile(file.onDisk())
                ? Optional.of(declared(file))
                : Optional.empty();
    }

    private boolean isWithinReach(Path path) {
        if (reach == Reach.ANYWHERE) {
            return true;
        }
        Path absolute = path.toAbsolutePath();
        // Each step counts: a path that leaves the folder and comes back depends on what the folder is called.
        Path reached = absolute.getRoot();
        boolean entered = false;
        for (Path step : absolute) {
            reached = reached.resolve(step).normalize();
            if (entered && !reached.startsWith(folder)) {
                return false;
            }
            entered = reached.startsWith(folder);
        }
        return entered && (reach == Reach.PORTABLE || !leavesByLink(absolute));
    }

    private boolean leavesByLink(Path path) {
        try {
            Path onDisk = new TextFile(path, "").onDisk();
            return Files.exists(onDisk) && !onDisk.toRealPath().startsWith(folder.toRealPath());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String otherPlaces() {
        if (reach != Reach.ANYWHERE) {
            return "the project's folder";
        }
        return folder.equals(identity(Path.of("")))
                ? "the working directory"
                : "the project's folder or the working directory";
    }

    private static TextFile beside(TextFile namer, Path path) {
        Path name = Path.of(namer.name());
        return new TextFile(
                namer.path().resolveSibling(path),
                (name.isAbsolute() ? path : name.resolveSibling(path).normalize()).toString());
    }

    private static Path identity(Path path) {
        return path.toAbsolutePath().normalize();
    }

    private static Path path(String written, Location user) {
        if (ADDRESS.matcher(written).matches()) {
            throw new VirgaException(
                    ErrorCode.INVALID_MAPPING,
                    user,
                    "Virga fetches nothing from '"
                            + Messages.address(written)
                            + "'; download the file, and name it by its path");
        }
        // Mappings written on Windows separate folders by backslashes.
        String text = written.replace('\\', '/');
        try {
            if (!text.regionMatches(true, 0, "file:", 0, "file:".length())) {
                return Path.of(text);
            }
            String rest = text.replaceFirst("(?i)^file:(?://(?:localhost(?=/))?)?", "");
            return Path.of(URLDecoder.decode(rest.replace("+", "%2B"), UTF_8));
        } catch (IllegalArgumentException e) {
            throw new VirgaException(ErrorCode.INVALID_MAPPING, user, "'" + written + "' is not a valid path");
        }
    }

    private static VirgaException outside(String written, Location user) {
        return new VirgaException(
                ErrorCode.INVALID_PROJECT,
                user,
                "the file " + written
                        + " lies outside the project's folder; move it inside, and name it by a relative path");
    }
}
