package dev.virga.mapping.draft;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.revision.ProjectFolder;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** Lays a draft's files over a revision. The result is a zip, which is then unpacked under the rules for any other. */
final class Overlay {
    private static final String PROJECT_FILE = "virga.yaml";

    private Overlay() {}

    /** {@code revision} is a stored zip, or no bytes at all. */
    static byte[] apply(byte[] revision, Map<String, @Nullable String> files) {
        Map<String, Optional<String>> changes = byName(files);
        Set<String> names = new HashSet<>();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipInputStream stored = new ZipInputStream(new ByteArrayInputStream(revision));
                ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (ZipEntry entry = stored.getNextEntry(); entry != null; entry = stored.getNextEntry()) {
                if (!changes.containsKey(entry.getName())) {
                    names.add(entry.getName());
                    zip.putNextEntry(new ZipEntry(entry.getName()));
                    stored.transferTo(zip);
                }
            }
            for (var change : changes.entrySet()) {
                if (change.getValue().isPresent()) {
                    names.add(change.getKey());
                    zip.putNextEntry(new ZipEntry(change.getKey()));
                    zip.write(change.getValue().get().getBytes(UTF_8));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (!names.contains(PROJECT_FILE)) {
            throw new VirgaException(
                    ErrorCode.INVALID_PROJECT,
                    "the draft has no " + PROJECT_FILE + "; add it to 'files', or name a stored 'revision'");
        }
        return bytes.toByteArray();
    }

    private static Map<String, Optional<String>> byName(Map<String, @Nullable String> files) {
        Map<String, Optional<String>> changes = new TreeMap<>();
        files.forEach((path, text) -> {
            String name = ProjectFolder.name(path);
            if (name.isEmpty()
                    || path.matches(".*[/\\\\]")
                    || !UTF_8.newEncoder().canEncode(path)) {
                throw ProblemCode.INVALID_ARCHIVE.exception("the path '" + path + "' names no file");
            }
            if (changes.put(name, Optional.ofNullable(text)) != null) {
                throw ProblemCode.INVALID_ARCHIVE.exception("the draft has '" + name + "' twice");
            }
        });
        return changes;
    }
}
