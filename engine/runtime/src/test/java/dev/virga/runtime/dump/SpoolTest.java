package dev.virga.runtime.dump;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpoolTest {
    private static final int BUCKETS = 20;
    private static final int BLOCK = 100;

    private static byte[] longRow(int bucket) {
        byte[] row = new byte[50 * BLOCK];
        Arrays.fill(row, (byte) bucket);
        return row;
    }

    @Test
    void longRowsDoNotStayInMemory() {
        try (Spool spool = new Spool(BUCKETS, BLOCK)) {
            IntStream.range(0, BUCKETS).forEach(bucket -> spool.into(bucket).add(longRow(bucket), 0, 50 * BLOCK));
            for (int bucket = 0; bucket < BUCKETS; bucket++) {
                assertThat(spool.into(bucket).array().length).isLessThanOrEqualTo(4 * BLOCK);
                ByteArrayOutputStream rows = new ByteArrayOutputStream();
                spool.read(bucket, block -> rows.write(block.array(), 0, block.length()));
                assertThat(rows.toByteArray()).isEqualTo(longRow(bucket));
            }
        }
    }
}
