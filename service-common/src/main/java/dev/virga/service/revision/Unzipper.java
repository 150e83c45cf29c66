package dev.virga.service.revision;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.service.admission.Allowance;
import dev.virga.service.problem.ProblemCode;
import dev.virga.service.problem.ProblemException;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Unpacks a user's zip. It makes plain files only, all of them inside the target, and only so many bytes. */
final class Unzipper {
    static final int MAX_FILES = Allowance.UNZIPPED_FILES.value();
    static final int MAX_MEBIBYTES = Allowance.UNZIPPED_MB.value();

    private static final String PROJECT_FILE = "virga.yaml";
    private static final int MAX_NAME_BYTES = 255;
    private static final int MAX_PATH_BYTES = 1024;

    private final ZipFile zip;
    private long bytesLeft = (long) MAX_MEBIBYTES << 20;

    private Unzipper(ZipFile zip) {
        this.zip = zip;
    }

    /** Gives the names of the files that it wrote, sorted. */
    static List<String> unzip(Path archive, Path target) throws IOException {
        try (ZipFile zip = open(archive)) {
            return new Unzipper(zip).unzipTo(target);
        } catch (ZipException | EOFException e) {
            throw invalid("the body is not a readable zip; send the project's folder zipped, with no encryption");
        } catch (InvalidPathException e) {
            throw invalid("the zip has a file whose name this server's locale cannot spell");
        }
    }

    private static ZipFile open(Path archive) throws IOException {
        try {
            return new ZipFile(archive.toFile(), UTF_8);
        } catch (ZipException e) {
            // The format's original encoding of names, which Windows still writes.
            return new ZipFile(archive.toFile(), Charset.forName("IBM437"));
        }
    }

    private List<String> unzipTo(Path target) throws IOException {
        NavigableMap<String, ZipEntry> files = files();
        int top = topFolder(files).length();
        for (var file : files.entrySet()) {
            String inside = files.ceilingKey(file.getKey() + "/");
            if (inside != null && inside.startsWith(file.getKey() + "/")) {
                throw invalid("the zip has '" + file.getKey() + "' both as a file and as a folder");
            }
            copy(file.getValue(), target.resolve(file.getKey().substring(top)));
        }
        return files.keySet().stream().map(name -> name.substring(top)).toList();
    }

    private NavigableMap<String, ZipEntry> files() {
        NavigableMap<String, ZipEntry> files = new TreeMap<>();
        for (ZipEntry entry : Collections.list(zip.entries())) {
            String written = entry.getName().replace('\\', '/');
            List<String> parts = parts(written);
            if (parts.isEmpty() || written.endsWith("/") || isClutter(parts)) {
                continue;
            }
            if (files.put(String.join("/", parts), entry) != null) {
                throw invalid("the zip has '" + written + "' twice");
            }
            if (files.size() > MAX_FILES) {
                throw ProblemCode.TOO_LARGE.exception("the zip has more than " + MAX_FILES
                        + " files; pack some into an archive, or ask the operator to raise "
                        + Allowance.UNZIPPED_FILES.setting());
            }
        }
        return files;
    }

    static List<String> parts(String name) {
        List<String> parts = Arrays.stream(name.split("/"))
                .filter(part -> !part.isEmpty() && !part.equals("."))
                .toList();
        if (name.matches("(?s)([A-Za-z]:)?/.*") || parts.contains("..")) {
            throw invalid("the path '" + name + "' leaves the project's folder");
        }
        if (name.chars().anyMatch(Character::isISOControl)
                || name.getBytes(UTF_8).length > MAX_PATH_BYTES
                || parts.stream().anyMatch(part -> part.getBytes(UTF_8).length > MAX_NAME_BYTES)) {
            throw invalid("a file's name is too long or holds a control character");
        }
        return parts;
    }

    /** What macOS adds to a zip unasked. */
    private static boolean isClutter(List<String> parts) {
        return parts.getFirst().equals("__MACOSX") || parts.getLast().equals(".DS_Store");
    }

    /** People zip either a folder's content or the folder itself. */
    private static String topFolder(NavigableMap<String, ZipEntry> files) {
        String first = files.isEmpty() || files.containsKey(PROJECT_FILE) ? "" : files.firstKey();
        String top = first.substring(0, first.indexOf('/') + 1);
        if (!files.containsKey(top + PROJECT_FILE) || !files.lastKey().startsWith(top)) {
            throw invalid("the zip has no " + PROJECT_FILE + ", neither at its top nor in a single top folder");
        }
        return top;
    }

    /** Counts the bytes as they come, since the sizes that a zip declares may be false. */
    private void copy(ZipEntry entry, Path file) throws IOException {
        Files.createDirectories(file.resolveSibling(""));
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
                OutputStream out = Files.newOutputStream(file)) {
            byte[] block = new byte[16 * 1024];
            for (int count = in.read(block); count >= 0; count = in.read(block)) {
                bytesLeft -= count;
                if (bytesLeft < 0) {
                    throw ProblemCode.TOO_LARGE.exception("the zip unpacks to more than " + MAX_MEBIBYTES
                            + " MiB; keep large files in a data folder, or ask the operator to raise "
                            + Allowance.UNZIPPED_MB.setting());
                }
                out.write(block, 0, count);
            }
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw invalid("the zip's entry '" + entry.getName() + "' is damaged; zip the folder again");
            }
        }
    }

    private static ProblemException invalid(String detail) {
        return ProblemCode.INVALID_ARCHIVE.exception(detail);
    }
}
