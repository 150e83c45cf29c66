package dev.virga.runtime.function;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.virga.functions.MatchJson;
import dev.virga.planner.plan.ValueType;
import dev.virga.plugin.Match;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AdmissionTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            null                                      | a          | TEXT    | true
            7                                         | 007        | TEXT    | false
            {"like": "%9%7_"}                         | a9-7-7😀   | TEXT    | true
            {"like": "%9%7_"}                         | 97         | TEXT    | false
            {"like": "a\\\\%"}                        | a%         | TEXT    | true
            {"like": "a\\\\%"}                        | ab         | TEXT    | false
            {"like": "fuji"}                          | FUJI       | TEXT    | false
            {"ilike": "fuji"}                         | FUJI       | TEXT    | true
            {"between": ["9", "11"]}                  | 10         | INTEGER | true
            {"between": ["9", "11"]}                  | 10         | TEXT    | false
            {"between": [7, 7.5]}                     | 007        | TEXT    | true
            {"between": [7, 8]}                       | seven      | TEXT    | false
            {"between": ["2020-01-01", "2020-12-31"]} | 2020-12-31 | DATE    | true
            {"between": ["2020-01-01", "2020-12-31"]} | 2021-01-01 | DATE    | false
            {"between": ["2020", "2021"]}             | 2020-06-01 | DATE    | true
            """)
    void aConditionMeansWhatItDoesInSql(String condition, String value, ValueType type, boolean admitted)
            throws IOException {
        Match match = MatchJson.read(new ObjectMapper().readTree("[[" + condition + "]]"))
                .orElseThrow()
                .getFirst()
                .getFirst();
        assertThat(Admission.admits(match, value, type)).isEqualTo(admitted);
    }
}
