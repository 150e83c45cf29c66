package dev.virga.model.confine;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The folders in which files may be read. */
public record Folders(List<Path> roots) {
    static Folders parse(String setting, String list) {
        List<Path> roots = Pattern.compile("[," + File.pathSeparator + "]")
                .splitAsStream(list)
                .filter(word -> !word.isBlank())
                .map(word -> Path.of(word.strip()).normalize())
                .toList();
        for (Path root : roots) {
            if (!root.isAbsolute() || !Files.isDirectory(root)) {
                throw new IllegalArgumentException(setting
                        + " must be the absolute paths of folders, separated by commas, which " + root + " is not");
            }
        }
        return new Folders(roots);
    }

    public Folders and(Path folder) {
        return new Folders(Stream.concat(Stream.of(folder), roots.stream()).toList());
    }

    /**
     * Whether a path starts at one of the folders and stays within them at every step, as links stand now. The answer
     * never depends on what exists outside, which it would if a path could leave and come back.
     */
    public boolean contain(Path path) {
        Path absolute = path.toAbsolutePath();
        List<Path> real = roots.stream().flatMap(root -> real(root).stream()).toList();
        return Stream.concat(roots.stream(), real.stream())
                .filter(absolute::startsWith)
                .anyMatch(root -> staysWithin(real, root, absolute));
    }

    private static boolean staysWithin(List<Path> folders, Path root, Path path) {
        Optional<Path> reached = real(root);
        for (int i = root.getNameCount(); i < path.getNameCount(); i++) {
            String name = path.getName(i).toString();
            // A step such as feed.zip! may stand for the archive feed.zip.
            reached = reached.filter(from -> !name.endsWith("!")
                            || step(folders, from, name.substring(0, name.length() - 1))
                                    .isPresent())
                    .flatMap(from -> step(folders, from, name));
        }
        return reached.isPresent();
    }

    /** A link that leads nowhere counts as one that leaves. */
    private static Optional<Path> step(List<Path> folders, Path from, String name) {
        Path next = from.resolve(name).normalize();
        return (Files.isSymbolicLink(next) ? real(next) : Optional.of(next))
                .filter(place -> folders.stream().anyMatch(place::startsWith));
    }

    private static Optional<Path> real(Path path) {
        try {
            return Optional.of(path.toRealPath());
        } catch (IOException unreachable) {
            return Optional.empty();
        }
    }
}
