package dev.virga.bench;

import dev.virga.testkit.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.commons.io.FileUtils;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code virga bench load}. */
@Command(name = "load", description = "Keep a whole platform busy, and check its answers and what it holds.")
final class Load implements Callable<Integer> {
    @Option(names = "--clients", description = "How many ask at once. The default is ${DEFAULT-VALUE}.")
    int clients = 64;

    @Option(names = "--seconds", description = "How long they ask. The default is ${DEFAULT-VALUE}.")
    int seconds = 600;

    @Option(names = "--publish-every", description = "In seconds. The default is ${DEFAULT-VALUE}.")
    int pause = 5;

    private volatile boolean running = true;

    private interface Step {
        void take() throws InterruptedException;
    }

    @Override
    public Integer call() throws IOException, InterruptedException, SQLException, ExecutionException {
        if (clients < 1 || seconds < 1 || pause < 1) {
            throw new IllegalArgumentException("--clients, --seconds and --publish-every must be at least 1");
        }
        Bench.describeMachine();
        Path data = Files.createTempDirectory("virga-load");
        String token = UUID.randomUUID().toString();
        List<String> up = List.of("up", "--data", data.toString());
        try (TestDatabase source = TestDatabase.create().execute(Edition.TABLE);
                Server platform = Server.launch(Bench.home(), up, Map.of("VIRGA_ADMIN_TOKEN", token));
                Traffic traffic = new Traffic(platform.address().toString(), token, source.url())) {
            Gauges gauges = new Gauges(platform.process(), data, source);
            traffic.publish();
            run(traffic, gauges);
            boolean right = traffic.report();
            boolean flat = gauges.report();
            return right && flat ? 0 : 1;
        } finally {
            FileUtils.deleteQuietly(data.toFile());
        }
    }

    private void run(Traffic traffic, Gauges gauges)
            throws IOException, InterruptedException, SQLException, ExecutionException {
        List<Future<?>> loops = new ArrayList<>();
        try (ExecutorService threads = Executors.newCachedThreadPool()) {
            for (int client = 0; client < clients; client++) {
                Random random = new Random(client);
                loops.add(threads.submit(() -> repeat(() -> traffic.ask(random))));
            }
            loops.add(threads.submit(() -> repeat(() -> {
                Thread.sleep(Duration.ofSeconds(pause));
                traffic.publish();
            })));
            try {
                int samples = Math.clamp(seconds / 30, 4, 20);
                Instant start = Instant.now();
                for (int sample = 1; sample <= samples; sample++) {
                    Thread.sleep(Duration.between(Instant.now(), start.plusMillis(1000L * seconds * sample / samples)));
                    gauges.sample();
                }
            } finally {
                running = false;
            }
        }
        for (Future<?> loop : loops) {
            loop.get();
        }
    }

    private boolean repeat(Step step) throws InterruptedException {
        while (running) {
            step.take();
        }
        return true;
    }
}
