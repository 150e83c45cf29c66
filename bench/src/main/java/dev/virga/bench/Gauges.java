package dev.virga.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.virga.testkit.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the processes of a platform hold, over time. It reads Linux's {@code /proc}. */
final class Gauges {
    private static final Pattern SERVICE = Pattern.compile("([\\w-]+)/target/quarkus-app/");
    private static final Pattern HEAP_TOTAL = Pattern.compile("(?m)^Total\\s+\\d+\\s+(\\d+)");
    private static final Pattern RESIDENT = Pattern.compile("VmRSS:\\s+(\\d+)");
    private static final double MOST_GROWTH = 1.25;

    /** Small counts swing by more than a ratio allows, as with a pool that is open beside its successor. */
    private static final int NOISE = 16;

    private final Map<String, Long> services = new TreeMap<>();
    private final ProcessHandle catalogue;
    private final TestDatabase source;
    private final Map<String, List<Long>> series = new TreeMap<>();

    /** The processes are found once, so one that dies and is restarted fails the run. */
    Gauges(Process platform, Path data, TestDatabase source) throws IOException {
        this.source = source;
        for (ProcessHandle child : platform.descendants().toList()) {
            Matcher name = SERVICE.matcher(child.info().commandLine().orElse(""));
            if (name.find() && child.info().command().orElse("").endsWith("java")) {
                services.put(name.group(1), child.pid());
            }
        }
        if (services.isEmpty()) {
            throw new IOException("the services are not among the processes of virga up");
        }
        String pid =
                Files.readAllLines(data.resolve("postgres/data/postmaster.pid")).getFirst();
        catalogue = ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
    }

    void sample() throws IOException, SQLException {
        for (var service : services.entrySet()) {
            Path process = Path.of("/proc", service.getValue().toString());
            add(service.getKey() + ": threads", entries(process.resolve("task")));
            add(service.getKey() + ": descriptors", entries(process.resolve("fd")));
            add(service.getKey() + ": live heap, MiB", liveHeap(service.getValue()) >> 20);
            add(service.getKey() + ": resident, MiB", resident(process) >> 10);
        }
        add("catalogue: processes", catalogue.children().count());
        try (Connection connection = source.connect();
                Statement sql = connection.createStatement();
                ResultSet row = sql.executeQuery("SELECT count(*) - 1 FROM pg_stat_activity"
                        + " WHERE datname = current_database() AND backend_type = 'client backend'")) {
            row.next();
            add("source: connections", row.getLong(1));
        }
    }

    /** Prints the samples, and says whether all were flat. */
    boolean report() {
        System.out.println(
                "\n| Gauge | Samples | Early | Late | Ratio | Verdict |\n| --- | --- | ---: | ---: | ---: | --- |");
        series.forEach((name, values) -> System.out.printf(
                "| %s | %s | %d | %d | %.2f | %s |%n",
                name,
                values.stream().map(String::valueOf).collect(joining(" ")),
                early(values),
                late(values),
                (double) late(values) / Math.max(1, early(values)),
                grows(values) ? "GROWS" : "flat"));
        return series.values().stream().noneMatch(Gauges::grows);
    }

    static boolean grows(List<Long> values) {
        return late(values) > early(values) * MOST_GROWTH && late(values) > early(values) + NOISE;
    }

    /** The second quarter. In the first, pools and caches fill. */
    private static long early(List<Long> values) {
        return median(values.subList(values.size() / 4, values.size() / 2));
    }

    private static long late(List<Long> values) {
        return median(values.subList(values.size() * 3 / 4, values.size()));
    }

    private static long median(List<Long> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }

    private void add(String name, long value) {
        series.computeIfAbsent(name, absent -> new ArrayList<>()).add(value);
    }

    private static long entries(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.count();
        }
    }

    /** In KiB, with what the mediator holds outside the heap. */
    private static long resident(Path process) throws IOException {
        Matcher size = RESIDENT.matcher(Files.readString(process.resolve("status")));
        if (!size.find()) {
            throw new IOException(process + " has ended");
        }
        return Long.parseLong(size.group(1));
    }

    /** The histogram follows a full collection. */
    private static long liveHeap(long pid) throws IOException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        Process histogram = new ProcessBuilder(jcmd, Long.toString(pid), "GC.class_histogram")
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        Matcher total = HEAP_TOTAL.matcher(new String(histogram.getInputStream().readAllBytes(), UTF_8));
        if (!total.find()) {
            throw new IOException("jcmd cannot measure the heap of process " + pid);
        }
        return Long.parseLong(total.group(1));
    }
}
