package dev.virga.cli.platform;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The files of Virga itself, whose folder the launcher passes on. */
final class Checkout {
    private Checkout() {}

    static Path file(String name) throws IOException {
        Path file = Path.of(System.getProperty("virga.home", ""), name).toAbsolutePath();
        if (!Files.exists(file)) {
            throw new IOException(file + " is missing. Start this command with ./virga, which builds what it needs");
        }
        return file;
    }
}
