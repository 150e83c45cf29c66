package dev.virga.bench;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;

/** A GTFS feed, which is scaled by copying it under new identifiers, so that joins keep their selectivity. */
final class Feed {
    /** Every primary key has one of these columns, and every foreign key is one. */
    private static final Set<String> IDENTIFIERS = Set.of(
            "agency_id",
            "service_id",
            "route_id",
            "trip_id",
            "shape_id",
            "stop_id",
            "parent_station",
            "feed_publisher_name");

    /** A child comes before its parent, so that one pass finds all that a row leads to. */
    private static final List<Reference> REFERENCES = List.of(
            new Reference("STOP_TIMES", "stop_id", "STOPS", "stop_id"),
            new Reference("STOPS", "parent_station", "STOPS", "stop_id"),
            new Reference("STOP_TIMES", "trip_id", "TRIPS", "trip_id"),
            new Reference("FREQUENCIES", "trip_id", "TRIPS", "trip_id"),
            new Reference("TRIPS", "shape_id", "SHAPES", "shape_id"),
            new Reference("TRIPS", "service_id", "CALENDAR_DATES", "service_id"),
            new Reference("TRIPS", "service_id", "CALENDAR", "service_id"),
            new Reference("CALENDAR_DATES", "service_id", "CALENDAR", "service_id"),
            new Reference("TRIPS", "route_id", "ROUTES", "route_id"),
            new Reference("ROUTES", "agency_id", "AGENCY", "agency_id"));

    private static final List<String> TABLES = List.of(
            "AGENCY",
            "CALENDAR",
            "CALENDAR_DATES",
            "FEED_INFO",
            "FREQUENCIES",
            "ROUTES",
            "SHAPES",
            "STOPS",
            "STOP_TIMES",
            "TRIPS");

    private record Reference(String child, String column, String parent, String key) {}

    private record Table(List<String> header, List<CSVRecord> rows) {}

    private final Map<String, Table> tables = new LinkedHashMap<>();

    /** Stands between an identifier and the number of its copy. No identifier has it, so none collide. */
    private String mark = ".";

    Feed(Path folder) throws IOException {
        CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
        for (String name : TABLES) {
            try (CSVParser parser = CSVParser.parse(folder.resolve(name + ".csv"), StandardCharsets.UTF_8, format)) {
                tables.put(name, new Table(parser.getHeaderNames(), parser.getRecords()));
            }
        }
        while (tables.values().stream().anyMatch(this::hasMark)) {
            mark += ".";
        }
    }

    private boolean hasMark(Table table) {
        return table.header().stream()
                .filter(IDENTIFIERS::contains)
                .anyMatch(column ->
                        table.rows().stream().anyMatch(row -> row.get(column).contains(mark)));
    }

    /** The first copy keeps its identifiers, so the benchmark's queries still find their constants. */
    void write(BigDecimal scale, QuoteMode quotes, Path folder) throws IOException {
        if (scale.signum() <= 0) {
            throw new IllegalArgumentException("the scale must be above 0");
        }
        Files.createDirectories(folder);
        CSVFormat format = CSVFormat.DEFAULT.builder().setQuoteMode(quotes).get();
        int whole = scale.toBigInteger().intValueExact();
        Map<String, BitSet> last = part(scale.remainder(BigDecimal.ONE));
        for (Map.Entry<String, Table> entry : tables.entrySet()) {
            Table table = entry.getValue();
            BitSet inLast = named(last, entry.getKey());
            try (CSVPrinter out = format.print(Files.newBufferedWriter(folder.resolve(entry.getKey() + ".csv")))) {
                out.printRecord(table.header());
                for (int copy = 0; copy <= whole; copy++) {
                    for (int row = 0; row < table.rows().size(); row++) {
                        if (copy < whole || inLast.get(row)) {
                            print(table.header(), table.rows().get(row), copy == 0 ? "" : mark + copy, out);
                        }
                    }
                }
            }
        }
    }

    private static void print(List<String> header, CSVRecord row, String suffix, CSVPrinter out) throws IOException {
        for (int i = 0; i < header.size(); i++) {
            String value = row.get(i);
            out.print(value.isEmpty() ? null : IDENTIFIERS.contains(header.get(i)) ? value + suffix : value);
        }
        out.println();
    }

    /** That share of each table's rows, and the rows that they refer to. */
    private Map<String, BitSet> part(BigDecimal share) {
        Map<String, BitSet> chosen = new HashMap<>();
        tables.forEach((name, table) -> {
            BitSet rows = new BitSet();
            BigDecimal count = share.multiply(BigDecimal.valueOf(table.rows().size()));
            rows.set(0, count.setScale(0, RoundingMode.CEILING).intValueExact());
            chosen.put(name, rows);
        });
        REFERENCES.forEach(reference -> follow(reference, chosen));
        return chosen;
    }

    private void follow(Reference reference, Map<String, BitSet> chosen) {
        List<CSVRecord> children = named(tables, reference.child()).rows();
        List<CSVRecord> parents = named(tables, reference.parent()).rows();
        Map<String, Integer> first = new HashMap<>();
        IntStream.range(0, parents.size())
                .forEach(row -> first.putIfAbsent(parents.get(row).get(reference.key()), row));
        BitSet kept = named(chosen, reference.parent());
        int before;
        // A table that refers to itself takes a round for each level.
        do {
            before = kept.cardinality();
            for (int child : named(chosen, reference.child()).stream().toArray()) {
                Integer parent = first.get(children.get(child).get(reference.column()));
                if (parent != null) {
                    kept.set(parent);
                }
            }
        } while (kept.cardinality() > before);
    }

    private static <T> T named(Map<String, T> byTable, String name) {
        return Objects.requireNonNull(byTable.get(name));
    }
}
