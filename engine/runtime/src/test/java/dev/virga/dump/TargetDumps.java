package dev.virga.dump;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.Format;
import dev.virga.Materialization;
import dev.virga.Virga;
import dev.virga.model.Target;
import dev.virga.testkit.Answer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.ArchiveStreamFactory;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.io.FilenameUtils;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;

/** Dumps with targets, kept in memory. */
public final class TargetDumps {
    private TargetDumps() {}

    /** The content of each target by its file's name, and of the main output by the empty name. */
    public static Map<String, byte[]> write(Virga virga) throws IOException {
        ByteArrayOutputStream main = new ByteArrayOutputStream();
        Map<String, ByteArrayOutputStream> files = new HashMap<>(Map.of("", main));
        Map<String, Outlet> outlets = new HashMap<>();
        List<TargetDocument> documents = new ArrayList<>();
        for (Target.File target : OutputFiles.targets(virga.outputs(), Optional.empty())) {
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            files.put(target.path().getFileName().toString(), file);
            documents.add(new TargetDocument(target, file));
            outlets.put(target.name(), documents.getLast().outlet());
        }
        try (Materialization dump = virga.materialization()) {
            dump.strict(true).targets(outlets).write(new Outlet(Format.NQUADS, Compression.NONE, main));
        }
        for (TargetDocument document : documents) {
            try (document) {
                document.finish();
            }
        }
        Map<String, byte[]> written = new TreeMap<>();
        files.forEach((name, file) -> written.put(name, file.toByteArray()));
        return written;
    }

    public static boolean isUtf16(byte[] bytes) {
        return bytes.length > 1 && bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE;
    }

    /** Reads a file as its name says that it is packed and written. */
    public static Answer read(String name, byte[] bytes) throws IOException {
        String extension = FilenameUtils.getExtension(name);
        String inner = FilenameUtils.removeExtension(name);
        InputStream in = new ByteArrayInputStream(bytes);
        return switch (extension) {
            case "gz", "xz", "zstd" ->
                read(
                        inner,
                        new CompressorStreamFactory()
                                .createCompressorInputStream(extension, in)
                                .readAllBytes());
            case "zip", "tar" -> {
                ArchiveInputStream<?> archive = new ArchiveStreamFactory().createArchiveInputStream(extension, in);
                assertThat(archive.getNextEntry().getName()).isEqualTo(inner);
                yield read(inner, archive.readAllBytes());
            }
            case "rdfxml" -> Answer.read(in, Lang.RDFXML);
            default ->
                isUtf16(bytes)
                        ? read(name, new String(bytes, UTF_16).getBytes(UTF_8))
                        : Answer.read(in, RDFLanguages.pathnameToLang(name));
        };
    }
}
