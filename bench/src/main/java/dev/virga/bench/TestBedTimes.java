package dev.virga.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "testbed",
        showDefaultValues = true,
        description = "Time dumps with duplicates, joins and a repeated function.")
final class TestBedTimes implements Callable<Integer> {
    @Option(names = "--rows", paramLabel = "N", description = "The rows of the main file.")
    private int rows = 1_000_000;

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<TestBed> beds = List.of(new TestBed(rows, 25), new TestBed(rows, 75));
        Bench.describeMachine();
        try (Dumps dumps = new Dumps(Bench.home())) {
            System.out.println("| Mapping | Duplicates | Triples | Time (s) | Peak memory (MB) |");
            System.out.println("| --- | ---: | ---: | ---: | ---: |");
            for (TestBed bed : beds) {
                Path folder = dumps.fresh("virga");
                bed.write(folder);
                for (TestBed.Case each : bed.cases()) {
                    Dumps.Dump dump = dumps.materialize(folder.resolve(each.mapping()));
                    dump.triples().expect(each.triples());
                    System.out.printf(
                            "| %s | %d%% | %,d | %,.1f | %s |%n",
                            each.name(),
                            bed.duplicates(),
                            each.triples(),
                            dump.run().seconds(),
                            dump.run().memory());
                }
            }
        }
        return 0;
    }
}
