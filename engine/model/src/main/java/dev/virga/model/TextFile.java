package dev.virga.model;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.model.confine.Folders;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A user's file, however it is compressed and encoded. Every failure to read it is a {@link VirgaException}.
 *
 * @param path may go on into an archive, as {@code feed.zip/stops.txt} and {@code feed.zip!/stops.txt} do
 * @param name the file as the user named it; errors never show {@code path}
 * @param value the text of a document that is a value inside the file; null for the file itself
 * @param bounds the folders that the path must stay within whenever the file is opened; null if it may lead anywhere
 */
public record TextFile(
        Path path,
        String name,
        @Nullable String value,
        @Nullable Folders bounds) {
    private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");

    public TextFile(Path path, String name) {
        this(path, name, null);
    }

    public TextFile(Path path, String name, @Nullable String value) {
        this(path, name, value, null);
    }

    /** Whether another file is there, as far as the project of this one may know. */
    public boolean canSee(Path other) {
        return (bounds == null || bounds.contain(other)) && Files.exists(other);
    }

    /** The archive that the path leads into, or else the path itself, which need not exist. */
    public Path onDisk() {
        if (bounds != null && !bounds.contain(path)) {
            throw error(0, "the path now leads outside the project's folder and the server's data folders", null);
        }
        for (Path start = path; start != null && !Files.isDirectory(start); start = start.getParent()) {
            if (Files.exists(start)) {
                return start;
            }
            Path unmarked =
                    start.resolveSibling(String.valueOf(start.getFileName()).replaceFirst("!$", ""));
            if (!start.equals(path) && Files.isRegularFile(unmarked)) {
                return unmarked;
            }
        }
        return path;
    }

    /** Whether {@link #bytes} differs from what is on disk. */
    public boolean isPacked() {
        try (Unpacked content = new Unpacked(this)) {
            return content.isPacked();
        }
    }

    /** Streams the content, decompressed. */
    public InputStream bytes() {
        return new Unpacked(this);
    }

    /** Streams the text. The encoding is recognised unless it is given, and a byte-order mark outranks it. */
    public TextReader text(@Nullable Charset encoding) {
        return new TextReader(this, encoding);
    }

    /** The text with every line ending as {@code \n}. */
    public String read() {
        return read(warning -> {});
    }

    public String read(Consumer<String> warnings) {
        return LINE_END.matcher(readVerbatim(warnings)).replaceAll("\n");
    }

    /** The text with its line endings as they are, for formats in which they can be data. */
    public String readVerbatim(Consumer<String> warnings) {
        StringWriter text = new StringWriter();
        copy(text, warnings);
        return text.toString();
    }

    /** What has to be assumed to read the text. It reads all of it. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        copy(Writer.nullWriter(), warnings::add);
        return List.copyOf(warnings);
    }

    private void copy(Writer text, Consumer<String> warnings) {
        try (TextReader reader = text(null)) {
            reader.transferTo(text);
            reader.warnings().forEach(warnings);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Line 0 stands for the file as a whole. */
    public VirgaException error(int line, String detail, @Nullable Throwable cause) {
        return new VirgaException(ErrorCode.INVALID_PROJECT, new Location(name, line), detail, cause);
    }
}
