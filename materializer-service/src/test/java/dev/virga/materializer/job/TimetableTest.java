package dev.virga.materializer.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.service.problem.ProblemException;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimetableTest {
    @ParameterizedTest
    @CsvSource({
        "0 3 * * *, UTC, 2030-01-01T03:00:00Z, 2030-01-02T03:00:00Z",
        "0 3 * * *, Asia/Tokyo, 2030-01-01T00:00:00Z, 2030-01-01T18:00:00Z",
        "' */15  * * * * ', UTC, 2030-01-01T00:14:59.9Z, 2030-01-01T00:15:00Z",
        "* * * * *, UTC, 2030-01-01T00:00:01Z, 2030-01-01T00:01:00Z",
        "* * * * * *, UTC, 2030-01-01T00:00:00.5Z, 2030-01-01T00:00:01Z",
        "*/5 * * * * ?, UTC, 2030-01-01T00:00:00Z, 2030-01-01T00:00:05Z",
        "@daily, UTC, 2030-01-01T00:00:00Z, 2030-01-02T00:00:00Z",
        "0 0 * * 0, UTC, 2030-01-01T00:00:00Z, 2030-01-06T00:00:00Z",
        "0 0 20 * FRI, UTC, 2030-01-01T00:00:00Z, 2030-01-04T00:00:00Z",
        "0 0 29 2 *, UTC, 2030-01-01T00:00:00Z, 2032-02-29T00:00:00Z",
        // The clocks go forward, and then back: 02:30 does not come, and then comes twice.
        "0 3 * * *, Europe/Berlin, 2030-03-30T02:00:00Z, 2030-03-31T01:00:00Z",
        "30 2 * * *, Europe/Berlin, 2030-03-30T01:30:00Z, 2030-04-01T00:30:00Z",
        "30 2 * * *, Europe/Berlin, 2030-10-27T00:30:00Z, 2030-10-28T01:30:00Z"
    })
    void theNextFiringIsStrictlyLater(String cron, String zone, Instant after, Instant next) {
        assertThat(new Timetable(cron, zone).next(after)).isEqualTo(next);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "daily", "@reboot", "* * * *", "61 * * * *", "*/0 * * * *", "0 0 30 2 *", "1- * * * *"})
    void anExpressionThatIsWrongOrNeverFiresIsRefused(String cron) {
        assertThatThrownBy(() -> new Timetable(cron, "UTC").next(Instant.EPOCH))
                .isInstanceOf(ProblemException.class)
                .hasMessageContaining("'" + cron + "' is wrong");
    }

    @Test
    void anUnknownZoneIsNamed() {
        assertThatThrownBy(() -> new Timetable("@daily", "Mars/Olympus").next(Instant.EPOCH))
                .hasMessageContaining("no time zone 'Mars/Olympus'");
    }
}
