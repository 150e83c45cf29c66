package dev.virga.model;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * A user's text file: UTF-8, or the UTF-16 or UTF-32 that its first bytes show. A legacy code page is never guessed.
 *
 * @param name the file as the user named it; errors never show {@code path}
 */
public record TextFile(Path path, String name) {
    private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");

    /** The text with every line ending as {@code \n}. */
    public String read() {
        return LINE_END.matcher(readVerbatim()).replaceAll("\n");
    }

    /** The text with its line endings as they are, for formats in which they can be data. */
    public String readVerbatim() {
        StringWriter text = new StringWriter();
        try (TextReader reader = new TextReader(this, null)) {
            reader.transferTo(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
