package dev.virga.cli.output;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** A file that is written as a draft beside it, and takes the draft's content in one step. */
record WholeFile(Path file, Path draft) implements Destination {
    private static final int MOST_LINKS = 40;

    static WholeFile open(Path named) throws IOException {
        Path file = named;
        for (int links = 0; Files.isSymbolicLink(file); links++) {
            if (links == MOST_LINKS) {
                throw new IOException(named + ": its links go round in a circle");
            }
            file = file.resolveSibling(Files.readSymbolicLink(file));
        }
        if (Files.exists(file) && !Files.isWritable(file)) {
            throw new AccessDeniedException(named.toString());
        }
        Path draft = file.resolveSibling(".virga-" + UUID.randomUUID() + ".part");
        draft.toFile().deleteOnExit();
        try {
            Files.createFile(draft);
        } catch (NoSuchFileException e) {
            throw new IOException("cannot write " + named + ": its folder does not exist", e);
        } catch (AccessDeniedException e) {
            throw new IOException("cannot write " + named + ": its folder is not writable", e);
        }
        if (Files.exists(file)) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
        }
        return new WholeFile(file, draft);
    }

    @Override
    public void fill(Content content) throws IOException {
        try (FileChannel channel = FileChannel.open(draft, StandardOpenOption.WRITE)) {
            content.writeTo(Channels.newOutputStream(channel));
            channel.force(true);
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(draft);
    }
}
