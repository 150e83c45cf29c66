package dev.virga.cli.output;

import dev.virga.dump.OutputFiles;
import java.io.IOException;
import java.io.OutputStream;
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
record WholeFile(Path file, Path draft, FileChannel channel) implements Destination {
    static WholeFile open(Path named) throws IOException {
        Path file = OutputFiles.followLinks(named);
        if (Files.exists(file) && !Files.isWritable(file)) {
            throw new AccessDeniedException(named.toString());
        }
        Path draft = file.resolveSibling(".virga-" + UUID.randomUUID() + ".part");
        draft.toFile().deleteOnExit();
        FileChannel channel;
        try {
            channel = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        } catch (NoSuchFileException e) {
            throw new IOException("cannot write " + named + ": its folder does not exist", e);
        } catch (AccessDeniedException e) {
            throw new IOException("cannot write " + named + ": its folder is not writable", e);
        }
        if (Files.exists(file)) {
            Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(file));
        }
        return new WholeFile(file, draft, channel);
    }

    @Override
    public OutputStream out() {
        return new NamedStream(file, Channels.newOutputStream(channel));
    }

    /** Waiting for the disk can take longer than the dump. It is worth that where a crash could lose an older file too. */
    @Override
    public void seal() throws IOException {
        if (Files.exists(file)) {
            channel.force(true);
        }
        channel.close();
    }

    @Override
    public void publish() throws IOException {
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            Files.deleteIfExists(draft);
        }
    }
}
