package dev.virga.bench;

import dev.virga.bench.Dumps.Dump;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.commons.csv.QuoteMode;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "dump",
        showDefaultValues = true,
        description = "Time dumps of GTFS from CSV, by Virga and by its peers.")
final class DumpTimes implements Callable<Integer> {
    private static final long TRIPLES_OF_THE_FEED = 385_110;

    @Option(names = "--scale", paramLabel = "N", description = "The scale at which all are compared.")
    private BigDecimal scale = BigDecimal.TEN;

    @Option(names = "--large", paramLabel = "N", description = "The scale for Virga alone, or 0 for none.")
    private BigDecimal large = BigDecimal.valueOf(100);

    @Option(names = "--peers", paramLabel = "NAME", split = ",", description = "The peers to run, or none.")
    private List<String> peers = new ArrayList<>(Peer.ids());

    @Option(names = "--limit", paramLabel = "SECONDS", description = "When a peer is stopped.")
    private int limit = 600;

    @Option(names = "--cache", paramLabel = "FOLDER", description = "Where the peers are installed.")
    private Path cache = Path.of(System.getProperty("user.home"), ".cache", "virga", "peers");

    private final List<String> failures = new ArrayList<>();

    /** A peer that was stopped has the limit for its time, which the true one exceeds. */
    private record Time(Peer peer, double seconds, boolean stopped) {}

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (scale.signum() <= 0 || large.signum() < 0 || limit <= 0) {
            throw new IllegalArgumentException("--scale and --limit must be above 0, and --large at least 0");
        }
        List<Peer> chosen = peers.equals(List.of("none"))
                ? List.of()
                : peers.stream().map(Peer::named).toList();
        Bench.describeMachine();
        Path gtfs = Bench.gtfs().folder();
        Map<Peer, List<String>> commands = new EnumMap<>(Peer.class);
        for (Peer peer : chosen) {
            commands.put(peer, Installation.in(cache, peer).command());
        }
        try (Dumps dumps = new Dumps(Bench.home())) {
            System.out.println("| Tool | Scale | Time (s) | Peak memory (MB) | Time / Virga's | Graph |");
            System.out.println("| --- | ---: | ---: | ---: | ---: | --- |");
            Dump ours = virga(dumps, gtfs, scale);
            List<Time> times = new ArrayList<>();
            for (Map.Entry<Peer, List<String>> entry : commands.entrySet()) {
                Path folder = dumps.fresh("peer");
                Generate.gtfs(gtfs, scale, entry.getKey().quotes(), folder);
                peer(entry.getKey(), new ProcessBuilder(entry.getValue()), folder, ours)
                        .ifPresent(times::add);
            }
            dumps.fresh("peer");
            Optional<Dump> larger = large.signum() > 0 ? Optional.of(virga(dumps, gtfs, large)) : Optional.empty();
            System.out.println();
            times.stream()
                    .min(Comparator.comparingDouble(Time::seconds))
                    .ifPresent(fastest -> showFastest(fastest, ours));
            showWriting(scale, ours);
            larger.ifPresent(dump -> {
                showWriting(large, dump);
                System.out.printf(
                        "Scale %s takes %.1f times as long as scale %s.%n",
                        large, dump.run().seconds() / ours.run().seconds(), scale);
            });
        }
        failures.forEach(System.err::println);
        return failures.isEmpty() ? 0 : 1;
    }

    private static Dump virga(Dumps dumps, Path gtfs, BigDecimal scale) throws IOException, InterruptedException {
        Path folder = dumps.fresh("virga");
        Generate.gtfs(gtfs, scale, QuoteMode.MINIMAL, folder);
        Dump dump = dumps.materialize(folder.resolve(Generate.MAPPING));
        if (scale.remainder(BigDecimal.ONE).signum() == 0) {
            dump.triples().expect(scale.longValue() * TRIPLES_OF_THE_FEED);
        }
        System.out.printf(
                "| Virga | %s | %,.1f | %s | | %,d triples, no duplicate |%n",
                scale, dump.run().seconds(), dump.run().memory(), dump.triples().size());
        return dump;
    }

    /** A peer that fails has no time, and does not keep the others from running. */
    private Optional<Time> peer(Peer peer, ProcessBuilder command, Path folder, Dump ours) throws InterruptedException {
        String row = "| " + peer.label() + " | " + scale + " | ";
        try {
            Optional<Run> finished = Run.within(Duration.ofSeconds(limit), command.directory(folder.toFile()));
            if (finished.isEmpty()) {
                System.out.printf(
                        "%sover %d | | over %.1f | not finished |%n",
                        row, limit, limit / ours.run().seconds());
                return Optional.of(new Time(peer, limit, true));
            }
            Run run = finished.get();
            Difference difference = new Difference(ours.triples(), folder.resolve(Dumps.GRAPH), peer.faults());
            difference.unexplained().forEach(example -> failures.add(peer.label() + ": " + example));
            System.out.printf(
                    "%s%,.1f | %s | %.1f | %s |%n",
                    row, run.seconds(), run.memory(), run.seconds() / ours.run().seconds(), difference.summary());
            return Optional.of(new Time(peer, run.seconds(), false));
        } catch (IOException e) {
            System.out.println(row + "| | | failed |");
            failures.add(peer.label() + " failed: " + e);
            return Optional.empty();
        }
    }

    private void showFastest(Time fastest, Dump ours) {
        System.out.printf(
                "At scale %s, %s %.1f times as long as Virga.%n",
                scale,
                fastest.stopped()
                        ? "no peer takes under"
                        : "the fastest peer, " + fastest.peer().label() + ", takes",
                fastest.seconds() / ours.run().seconds());
    }

    private static void showWriting(BigDecimal scale, Dump dump) {
        System.out.printf(
                "At scale %s, only writing the %,d MB takes %.2f s, and Virga %.1f times as long.%n",
                scale, dump.bytes() / 1_000_000, dump.writeSeconds(), dump.run().seconds() / dump.writeSeconds());
    }
}
