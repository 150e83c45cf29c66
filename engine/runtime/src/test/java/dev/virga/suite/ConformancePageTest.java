package dev.virga.suite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.testkit.SharedFolder;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag(SharedFolder.TAG)
class ConformancePageTest {
    static List<ConformancePage.Counts> counts() {
        return ConformancePage.counts();
    }

    @ParameterizedTest
    @MethodSource("counts")
    void theCountsAreThoseOfTheCasesThatAreRun(ConformancePage.Counts stated) throws IOException {
        String suite = stated.suite();
        List<SuiteCase> cases = SuiteCase.all(suite);
        int leftOut = (int) cases.stream()
                .filter(each -> ConformancePage.omission(suite, each).isPresent())
                .count();
        assertThat(stated).isEqualTo(new ConformancePage.Counts(suite, cases.size(), cases.size() - leftOut, leftOut));
        assertThat(ConformancePage.omissions(suite))
                .allMatch(omission -> cases.stream().anyMatch(omission::covers));
    }
}
