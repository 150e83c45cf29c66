package dev.virga.runtime.dump;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Packed rows in buckets. Each bucket keeps its last block in memory, and the others in a temporary file. One thread fills it,
 * and then any may read.
 */
final class Spool implements AutoCloseable {
    private final int blockSize;
    private final List<Bucket> buckets;
    private Bucket latest;
    private @Nullable FileChannel file;
    private long end;

    private record Block(long position, int length) {}

    private record Bucket(List<Block> stored, Bytes last) {}

    Spool(int count, int blockSize) {
        this.blockSize = blockSize;
        buckets = Stream.generate(() -> new Bucket(new ArrayList<>(), new Bytes()))
                .limit(count)
                .toList();
        latest = buckets.getFirst();
    }

    /** Where the bucket's next row is to be packed. A block that the row before has filled goes to disk first. */
    Bytes into(int number) {
        if (latest.last().length() >= blockSize) {
            store(latest);
        }
        latest = buckets.get(number);
        return latest.last();
    }

    long size(int number) {
        Bucket bucket = buckets.get(number);
        return bucket.last().length()
                + bucket.stored().stream().mapToLong(Block::length).sum();
    }

    private void store(Bucket bucket) {
        try {
            if (file == null) {
                // On Linux and macOS the name goes at once, so not even a killed process leaves the file behind.
                file = FileChannel.open(Files.createTempFile("virga-dump", ""), READ, WRITE, DELETE_ON_CLOSE);
            }
            ByteBuffer rows =
                    ByteBuffer.wrap(bucket.last().array(), 0, bucket.last().length());
            bucket.stored().add(new Block(end, rows.limit()));
            while (rows.hasRemaining()) {
                end += file.write(rows, end);
            }
            // Otherwise each bucket would keep room for the longest row that it ever had.
            bucket.last().clear(4 * blockSize);
        } catch (IOException failure) {
            throw failed(failure);
        }
    }

    /** Hands over each block of a bucket, in order. */
    void read(int number, Consumer<Bytes> reader) {
        Bucket bucket = buckets.get(number);
        Bytes rows = new Bytes();
        for (Block block : bucket.stored()) {
            rows.clear();
            rows.extend(block.length());
            ByteBuffer space = ByteBuffer.wrap(rows.array(), 0, block.length());
            try {
                while (space.hasRemaining()) {
                    if (requireNonNull(file).read(space, block.position() + space.position()) < 0) {
                        throw new IOException("it has been cut short");
                    }
                }
            } catch (IOException failure) {
                throw failed(failure);
            }
            reader.accept(rows);
        }
        reader.accept(bucket.last());
    }

    private static VirgaException failed(IOException cause) {
        return new VirgaException(
                ErrorCode.OUTPUT_FAILED,
                null,
                "a temporary file could not be used: " + cause.getMessage()
                        + "; make room in java.io.tmpdir, or move it",
                cause);
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException gone) {
            // No result depends on it any more.
        }
    }
}
