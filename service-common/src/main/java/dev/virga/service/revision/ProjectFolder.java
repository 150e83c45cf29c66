package dev.virga.service.revision;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jboss.logging.Logger;

/** A project's zip, unpacked into a private temporary folder that lasts until this is closed. */
public final class ProjectFolder implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(ProjectFolder.class);

    private final Path scratch;
    private final Path path;
    private final List<String> files;

    private ProjectFolder(Path scratch, byte[] zip) throws IOException {
        this.scratch = scratch;
        path = scratch.resolve("project");
        Path archive = Files.write(scratch.resolve("project.zip"), zip);
        files = Unzipper.unzip(archive, path);
        Files.delete(archive);
    }

    public static ProjectFolder unpack(byte[] zip) {
        try {
            Path scratch = Files.createTempDirectory("virga-revision-").toRealPath();
            try {
                return new ProjectFolder(scratch, zip);
            } catch (IOException | RuntimeException e) {
                delete(scratch);
                throw e;
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The name that a zip's entry of this name would get among the {@link #files}. It fails as that entry would. */
    public static String name(String written) {
        return String.join("/", Unzipper.parts(written.replace('\\', '/')));
    }

    public Path path() {
        return path;
    }

    /** The files' names within the folder, sorted, with {@code /} as the separator. */
    public List<String> files() {
        return files;
    }

    @Override
    public void close() {
        delete(scratch);
    }

    private static void delete(Path folder) {
        try (Stream<Path> tree = Files.walk(folder)) {
            for (Path each : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(each);
            }
        } catch (IOException e) {
            LOG.warnf("Cannot delete %s: %s", folder, e);
        }
    }
}
