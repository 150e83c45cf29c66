package dev.virga.model.csvw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.virga.model.Budget;
import dev.virga.model.Limit;
import dev.virga.model.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                             | . | , | 1,23,4.50   | 1234.50
                             | , | . | -7.000,25   | -7000.25
                             | , |' '| 7 000,5     | 7000.5
                             | , | ''| 7.5         |
                             | . | , | 1,,000      |
                             | . | , | 250%        | 2.5
                             | . | , | 200%        | 2
                             | . | , | .5          | 0.5
                             | . | , | -           |
                             | . | , | 2.5E-3      | 2.5e-3
                             | . | , | -INF        | -INF
            '#,##0.00'       | . | ''| 9,876.50    | 9876.50
            '#,##0.00'       | . | ''| 9876.50     |
            '#,##0.00'       | . | ''| 98,76.50    |
            '#,##0.00'       | . | ''| 9,876.5     |
            '#.##0,00'       | , | . | 9.876,50    | 9876.50
            '#,##0.00'       | , | . | 9.876,50    | 9876.50
            '#,##,##0'       | . | ''| 98,76,543   | 9876543
            0.0#,#           | . | ''| 1.23,4      | 1.234
            000              | . | ''| 07          |
            $0.00            | . | ''| $3.10       | 3.10
            0.00;(0.00)      | . | ''| (3.10)      | -3.10
            0-               | . | ''| 5-          | -5
            +0               | . | ''| +-5         |
            0.#‰             | . | ''| -12.5‰      | -0.0125
            0.0E00           | . | ''| 1.5E+03     | 1.5e+03
            0.0E00           | . | ''| 1.5E3       |
            0.0E0            | . | ''| 15.0E2      |
            0                | . | ''| 1E3         |
            """)
    void readsNumbers(String pattern, String decimal, String group, String text, String expected) {
        assertThat(new NumberFormat(pattern, decimal, group).parser().parse(text))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date       | yyyyMMdd               | 20170629                   | 2017-06-29
            date       | dd/MM/yyyy             | 01/02/2024                 | 2024-02-01
            date       | M/d/yyyy               | 1/2/2024                   | 2024-01-02
            date       | dd/MM/yyyy             | 30/02/2024                 |
            date       | d.M.yyyy               | 1.2.24                     |
            date       | d MMM yyyy             | 9 SEP 2024                 | 2024-09-09
            date       | yyyy-MM-ddX            | 2024-02-01+0530            | 2024-02-01+05:30
            time       | HHmm                   | 0705                       | 07:05:00
            time       | h:mm a                 | 7:05 PM                    | 19:05:00
            time       | HH:mm:ss.SS            | 07:05:09.5                 | 07:05:09.5
            time       | HH:mm:ss.SS            | 07:05:09.125               |
            dateTime   | yyyy-MM-ddTHH:mm:ssXXX | 2024-02-01T07:05:09Z       | 2024-02-01T07:05:09Z
            dateTime   | yyyy-MM-dd HH:mm x     | 2024-02-01 07:05 Z         |
            gYearMonth | MM/yyyy                | 02/2024                    | 2024-02
            """)
    void readsDatesAndTimes(String datatype, String pattern, String text, String expected) {
        assertThat(new DateFormat(pattern, datatype).parser().parse(text)).isEqualTo(expected);
    }

    @Test
    void saysWhyAFormatIsMalformed() {
        refuses(new DateFormat("dd/MM/yy", "date"), "century");
        refuses(new DateFormat("YYYY-MM-DD", "date"), "'YYYY' is not a known field");
        refuses(new DateFormat("yyyy-mm-dd", "date"), "lacks a part of a date");
        refuses(new NumberFormat("0#", ".", ""), "not a number pattern");
        refuses(new NumberFormat(null, ",", ","), "differs from the groupChar");
        refuses(new Format.Truth("yes"), "Y|N");
        refuses(new Format.Matching("(a"), "not a regular expression");
    }

    private static void refuses(Format format, String reason) {
        assertThatIllegalArgumentException().isThrownBy(format::parser).withMessageContaining(reason);
    }

    @Test
    void aPatternThatBacktracksWithoutEndIsStopped() {
        Format.Parser parser = new Format.Matching("(.*a){30}b").parser();
        Budget budget = new Budget(Limits.DEFAULT.with(Limit.REGEX_STEPS, 10_000));
        assertThatThrownBy(() -> budget.run(() -> parser.parse("a".repeat(40))))
                .hasMessageEndingWith(Limit.REGEX_STEPS.setting());
    }
}
