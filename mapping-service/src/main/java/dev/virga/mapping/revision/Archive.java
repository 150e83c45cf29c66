package dev.virga.mapping.revision;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.error.VirgaException;
import dev.virga.languages.project.ProjectOutline;
import dev.virga.service.revision.ProjectFolder;
import dev.virga.service.revision.Redaction;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDateTime;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * A revision's content.
 *
 * @param id the SHA-256 of each file in the order of their names: its name, a zero byte, its length in eight bytes, and
 *     its content. How the files were zipped plays no part. Ids are stored, so this must never change.
 * @param zip the files, with {@code virga.yaml} at the top
 */
@SuppressWarnings("ArrayRecordComponent") // the id stands for the bytes
public record Archive(String id, byte[] zip) {
    private static final LocalDateTime NO_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    /** Checks a user's zip, as far as that takes no database. It blocks. */
    public static Archive ofUpload(byte[] upload) {
        try (ProjectFolder folder = ProjectFolder.unpack(upload)) {
            try {
                ProjectOutline.check(folder.path());
            } catch (VirgaException e) {
                throw Redaction.of(folder.path(), Map.of()).apply(e);
            }
            return pack(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static boolean isId(String text) {
        return text.matches("[0-9a-f]{64}");
    }

    private static Archive pack(ProjectFolder folder) throws IOException {
        MessageDigest digest = sha256();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (String name : folder.files()) {
                Path file = folder.path().resolve(name);
                digest.update((name + "\0").getBytes(UTF_8));
                digest.update(ByteBuffer.allocate(Long.BYTES)
                        .putLong(Files.size(file))
                        .array());
                ZipEntry entry = new ZipEntry(name);
                entry.setTimeLocal(NO_TIME);
                zip.putNextEntry(entry);
                Files.copy(file, new DigestOutputStream(zip, digest));
            }
        }
        return new Archive(HexFormat.of().formatHex(digest.digest()), bytes.toByteArray());
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
