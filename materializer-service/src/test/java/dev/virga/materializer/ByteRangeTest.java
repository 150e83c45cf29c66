package dev.virga.materializer;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ByteRangeTest {
    @ParameterizedTest
    @CsvSource({
        "bytes=0-0, 0, 1",
        "bytes=2-5, 2, 6",
        "BYTES=2-, 2, 10",
        "bytes=2-99999999999999999999, 2, 10",
        "bytes=-3, 7, 10",
        "bytes=-30, 0, 10",
        "bytes=-0, 10, 10",
        "bytes=10-, 10, 10",
        "bytes=11-12, 10, 10"
    })
    void aRangeIsCutToTheFile(String header, long start, long end) {
        assertThat(ByteRange.parse(header, 10)).contains(new ByteRange(start, end));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "bytes=-", "bytes=5-2", "bytes=500-100", "bytes=0-1,4-5", "lines=1-2", "bytes=a-b"})
    void anyOtherHeaderIsIgnored(String header) {
        assertThat(ByteRange.parse(header, 10)).isEmpty();
    }
}
