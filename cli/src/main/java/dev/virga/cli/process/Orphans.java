package dev.virga.cli.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stops the children of a command that was killed outright. A shell notices the end of a pipe from that command, and
 * signals them. The next start reads a register of them, to finish that work or wait for it.
 */
final class Orphans {
    private static final String WATCH = """
            trap '' INT TERM HUP
            while read -r line; do children=$line; done
            set -- $children
            while [ $# -gt 0 ]; do kill -s "$1" "$2"; shift 3; done
            """;

    private final @Nullable Path register;
    private final Process watcher;

    Orphans(@Nullable Path register) throws IOException, InterruptedException {
        this.register = register;
        if (register != null && Files.exists(register)) {
            Child.stop(Files.readAllLines(register).stream()
                    .flatMap(line -> Child.find(line).stream())
                    .toList());
        }
        watcher = new ProcessBuilder("/bin/sh", "-c", WATCH)
                .redirectOutput(Redirect.DISCARD)
                .redirectError(Redirect.DISCARD)
                .start();
    }

    /** Names all the children that there are now. They are worth running even if that fails, as on a full disk. */
    void guard(List<Child> children) {
        List<String> lines = children.stream().map(Child::line).toList();
        try {
            if (watcher.isAlive()) {
                watcher.getOutputStream().write((String.join(" ", lines) + "\n").getBytes(UTF_8));
                watcher.getOutputStream().flush();
            }
            if (register != null) {
                // A kill in the middle of this must not leave the register empty.
                Path draft = Files.write(register.resolveSibling(register.getFileName() + ".part"), lines);
                Files.move(draft, register, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            System.err.println("virga: could not note which processes run: " + e.getMessage());
        }
    }

    /** Called when no child is left. */
    void dismiss() throws IOException, InterruptedException {
        watcher.destroyForcibly().waitFor();
        if (register != null) {
            Files.deleteIfExists(register);
        }
    }
}
