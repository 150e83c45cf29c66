package dev.virga.dump;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.Outputs;
import dev.virga.model.Target;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The files that one dump writes. None may be an input of the project, or be another of them. */
public final class OutputFiles {
    private static final int MOST_LINKS = 40;

    private OutputFiles() {}

    /** Refuses a main output that is one of the project's own files. */
    public static void requireNoInput(Outputs outputs, Path file) throws IOException {
        requireNoInput(outputs, file, null);
    }

    private static void requireNoInput(Outputs outputs, Path file, @Nullable Location location) throws IOException {
        for (Path input : Files.isRegularFile(file) ? outputs.inputs() : List.<Path>of()) {
            if (Files.exists(input) && Files.isSameFile(input, file)) {
                throw new VirgaException(
                        ErrorCode.INVALID_PROJECT,
                        location,
                        "writing " + file + " would replace a file that the project reads; choose another name");
            }
        }
    }

    /** The targets to write. Those with one path are one. */
    public static List<Target.File> targets(Outputs outputs, Optional<Path> main) throws IOException {
        Optional<Path> taken = main.isPresent() ? Optional.of(identity(main.get())) : main;
        Map<Path, Target.File> byFile = new LinkedHashMap<>();

        for (Target each : outputs.targets()) {
            Target.File target = writable(each);
            requireNoInput(outputs, target.path(), target.location());
            Path file = identity(target.path());
            if (taken.filter(file::equals).isPresent()) {
                throw clash(target, "is the main output too; choose another name for either");
            }
            Target.File first = byFile.computeIfAbsent(file, unseen -> target);
            if (!first.name().equals(target.name())) {
                throw clash(target, "is the same file as " + first.path() + ", through a link; give both one path");
            }
            if (first.syntax() != target.syntax()
                    || first.packing() != target.packing()
                    || !first.encoding().equals(target.encoding())) {
                throw clash(
                        target,
                        "has another serialization, compression or encoding at " + first.location()
                                + "; make them agree, or rename one");
            }
        }
        return List.copyOf(byFile.values());
    }

    private static Target.File writable(Target target) {
        return switch (target) {
            case Target.File file -> file;
            case Target.Refused(String name, VirgaException reason) ->
                throw new VirgaException(
                        reason.code(),
                        reason.location().orElse(null),
                        reason.detail() + ". With --ignore-targets, every quad goes to the main output");
        };
    }

    private static VirgaException clash(Target.File target, String problem) {
        return new VirgaException(
                ErrorCode.INVALID_MAPPING, target.location(), "the target " + target.path() + " " + problem);
    }

    /** The file that a name leads to, which need not exist yet. */
    public static Path followLinks(Path named) throws IOException {
        Path file = named;
        for (int links = 0; Files.isSymbolicLink(file); links++) {
            if (links == MOST_LINKS) {
                throw new IOException(named + ": its links go round in a circle");
            }
            file = file.resolveSibling(Files.readSymbolicLink(file));
        }
        return file;
    }

    private static Path identity(Path named) throws IOException {
        Path file = followLinks(named).toAbsolutePath();
        Path folder = file.getParent();
        return folder != null && Files.isDirectory(folder) ? folder.toRealPath().resolve(file.getFileName()) : file;
    }
}
