package dev.virga.languages.project;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.languages.syntax.Messages;
import dev.virga.model.TextFile;
import dev.virga.model.confine.Confinement;
import dev.virga.model.confine.Folders;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the files that mappings and metadata name. One file is one {@link TextFile}, however it was spelt. */
final class FileFinder {
    private static final Pattern ADDRESS = Pattern.compile("(?i)(?!file:)[a-z][a-z\\d+.-]+://.*");

    private final Path folder;
    private final Reach reach;
    private final @Nullable Folders bounds;
    private final Map<Path, TextFile> found = new LinkedHashMap<>();

    FileFinder(Path folder, Reach reach) {
        this.folder = folder.toAbsolutePath().normalize();
        this.reach = reach;
        bounds = reach instanceof Reach.Confined(Folders data) ? data.and(this.folder) : null;
    }

    /** Beside the file that names it, or else in the project's folder, or else in the working directory. */
    TextFile find(String written, TextFile namer, Location user) {
        Path path = path(written, user);
        TextFile beside = beside(namer, path);
        if (isLeftToServer(path)) {
            return beside;
        }
        if (!isWithinReach(path, beside.path())) {
            throw outside(written, user);
        }
        return existing(beside)
                .or(() -> existing(file(folder.resolve(path), path.toString())))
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
        return reach instanceof Reach.Anywhere ? existing(new TextFile(path, path.toString())) : Optional.empty();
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

    /** The file at a path of the project file, which must exist. */
    TextFile named(Setting setting, Map<String, String> variables) {
        Path path = setting.path(variables);
        TextFile file = file(folder.resolve(path), setting.written());
        if (!isLeftToServer(path) && !Files.isRegularFile(file.onDisk())) {
            throw setting.error("there is no file '" + setting.written() + "'"
                    + (path.isAbsolute() ? "" : "; paths are relative to the project's folder"));
        }
        return file;
    }

    /**
     * Fails for a path of the project file that is out of reach, whether or not there is such a file. Only {@code data}
     * may lie in a data folder: rules and code belong to the revision, which never changes.
     */
    void requireWithinReach(Setting setting, boolean data, Map<String, String> variables) {
        Path path = setting.path(variables);
        boolean allowed = (path.isAbsolute() && !data)
                ? reach instanceof Reach.Anywhere
                : isLeftToServer(path) || isWithinReach(path, folder.resolve(path));
        if (!allowed) {
            throw outside(setting.written(), setting.location());
        }
    }

    /** Such a file is neither opened nor sent. */
    boolean isLeftToServer(Path path) {
        return reach instanceof Reach.Portable && path.isAbsolute() && !path.startsWith(folder);
    }

    /** Every file so far, relative to the project's folder. */
    Collection<Path> all() {
        return found.values().stream()
                .filter(file -> !isLeftToServer(file.path()))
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

    private TextFile file(Path path, String name) {
        return new TextFile(path, name, null, bounds);
    }

    /** No absolute path finds the project's own files, since its folder is elsewhere in each process. */
    private boolean isWithinReach(Path written, Path resolved) {
        return switch (reach) {
            case Reach.Anywhere anywhere -> true;
            case Reach.Portable portable -> !written.isAbsolute() && isWithinReach(resolved);
            case Reach.Confined(Folders data) -> written.isAbsolute() ? data.contain(written) : isWithinReach(resolved);
        };
    }

    private boolean isWithinReach(Path path) {
        return bounds == null ? reach instanceof Reach.Anywhere || staysInFolder(path) : bounds.contain(path);
    }

    private boolean staysInFolder(Path path) {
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
        return entered;
    }

    private String otherPlaces() {
        if (!(reach instanceof Reach.Anywhere)) {
            return "the project's folder";
        }
        return folder.equals(identity(Path.of("")))
                ? "the working directory"
                : "the project's folder or the working directory";
    }

    private TextFile beside(TextFile namer, Path path) {
        Path name = Path.of(namer.name());
        return file(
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
                        + " lies outside the project's folder; move it inside, and name it by a relative path. Data"
                        + " may also be named by its absolute path in one of the server's " + Confinement.DATA_FOLDERS);
    }
}
