package dev.virga.bench;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestBedTest {
    @ParameterizedTest
    @CsvSource({"2000, 25, 25, 1500", "2000, 75, 75, 500", "40, 100, 2, 0", "7, 75, 0, 7"})
    void repeatsItsShareOfRowsTwentyTimes(int rows, int duplicates, int repeated, int single, @TempDir Path folder)
            throws IOException {
        TestBed bed = new TestBed(rows, duplicates);
        bed.write(folder);
        Collection<Long> occurrences = Files.readAllLines(folder.resolve("mutations.csv")).stream()
                .skip(1)
                .collect(groupingBy(line -> line.substring(line.indexOf(',')), counting()))
                .values();
        assertThat(occurrences).hasSize(repeated + single);
        assertThat(occurrences).filteredOn(times -> times == 20).hasSize(repeated);
        assertThat(occurrences).filteredOn(times -> times == 1).hasSize(single);
        assertThat(bed.cases())
                .allSatisfy(each -> assertThat(folder.resolve(each.mapping())).isNotEmptyFile());
    }
}
