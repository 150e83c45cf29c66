package dev.virga.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.QuoteMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FeedTest {
    /** Early rows refer to late ones, and the stop {@code a.1} is what a careless copy of {@code a} would be called. */
    private static final Map<String, String> TABLES = Map.of(
            "AGENCY", "agency_id,agency_name|x,Old|y,\"Up, \"\"down\"\"\"",
            "CALENDAR", "service_id|week|end",
            "CALENDAR_DATES", "service_id,date|week,20200101|end,20200101|end,20200102",
            "FEED_INFO", "feed_publisher_name|Us",
            "FREQUENCIES", "trip_id,start_time|t3,08:00|t1,08:00",
            "ROUTES", "route_id,agency_id|r1,x|r2,y",
            "SHAPES", "shape_id,shape_pt_sequence|s1,1|s1,2|s2,1|s2,2",
            "STOPS", "stop_id,parent_station|a,|a.1,|station,|platform,station|door,platform",
            "STOP_TIMES", "trip_id,stop_id|t2,door|t2,a|t1,a|t1,a.1",
            "TRIPS", "trip_id,route_id,service_id,shape_id|t1,r1,week,s1|t2,r2,end,s2|t3,r2,end,");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"0.01", "0.5", "1", "2.25", "12"})
    void keepsTheKeys(String scale) throws IOException {
        write(scale);
        assertThat(values("AGENCY", "agency_id")).doesNotHaveDuplicates().containsAll(values("ROUTES", "agency_id"));
        assertThat(values("ROUTES", "route_id")).doesNotHaveDuplicates().containsAll(values("TRIPS", "route_id"));
        assertThat(values("CALENDAR", "service_id"))
                .doesNotHaveDuplicates()
                .containsAll(values("TRIPS", "service_id"))
                .containsAll(values("CALENDAR_DATES", "service_id"));
        assertThat(values("TRIPS", "trip_id"))
                .doesNotHaveDuplicates()
                .containsAll(values("STOP_TIMES", "trip_id"))
                .containsAll(values("FREQUENCIES", "trip_id"));
        assertThat(values("STOPS", "stop_id"))
                .doesNotHaveDuplicates()
                .containsAll(values("STOP_TIMES", "stop_id"))
                .containsAll(values("STOPS", "parent_station"));
        assertThat(values("SHAPES", "shape_id")).containsAll(values("TRIPS", "shape_id"));
        // The other tables have only their keys for columns.
        for (String table : TABLES.keySet()) {
            assertThat(lines(table)).doesNotHaveDuplicates().hasSizeGreaterThan(1);
        }
    }

    @Test
    void leavesTheFeedAsItIsAtScaleOne() throws IOException {
        write("1");
        for (String table : TABLES.keySet()) {
            assertThat(String.join("|", lines(table))).isEqualTo(TABLES.get(table));
        }
    }

    @Test
    void growsByTheFactor() throws IOException {
        write("2.5");
        assertThat(values("STOP_TIMES", "trip_id")).hasSize(10);
        assertThat(values("AGENCY", "agency_name")).containsOnly("Old", "Up, \"down\"");
    }

    @Test
    void refusesAScaleOfNothing() {
        assertThatThrownBy(() -> write("0")).hasMessageContaining("above 0");
    }

    private void write(String scale) throws IOException {
        for (Map.Entry<String, String> table : TABLES.entrySet()) {
            Files.writeString(
                    folder.resolve(table.getKey() + ".csv"), table.getValue().replace('|', '\n'));
        }
        new Feed(folder).write(new BigDecimal(scale), QuoteMode.MINIMAL, folder.resolve("scaled"));
    }

    private List<String> lines(String table) throws IOException {
        return Files.readAllLines(folder.resolve("scaled/" + table + ".csv"));
    }

    private List<String> values(String table, String column) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
        return CSVParser.parse(String.join("\n", lines(table)), format).stream()
                .map(row -> row.get(column))
                .filter(value -> !value.isEmpty())
                .toList();
    }
}
