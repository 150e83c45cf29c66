package dev.virga.cli;

import dev.virga.Format;
import dev.virga.Materialization;
import dev.virga.Report;
import dev.virga.Virga;
import dev.virga.cli.output.Destination;
import dev.virga.cli.output.GraphStore;
import dev.virga.cli.output.TargetFiles;
import dev.virga.dump.Compression;
import dev.virga.dump.Outlet;
import dev.virga.dump.OutputFiles;
import dev.virga.model.Target;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "materialize", description = "Write the whole graph, by default as N-Quads, or load it into a store.")
final class MaterializeCommand implements Callable<Integer> {
    private static final int INTERRUPTED = 130;

    @Mixin
    private final InputOptions inputs = new InputOptions();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Mixin
    private final StoreOptions loading = new StoreOptions();

    @Option(
            names = "--strict",
            description = "Fail on an invalid IRI, an ill-typed literal, or a header that needs repair.")
    private boolean strict;

    @Option(names = "--ignore-targets", description = "Write every quad to the main output, and no mapping's targets.")
    private boolean ignoreTargets;

    @Option(names = "--by-rule", description = "Report how many quads each rule gave.")
    private boolean byRule;

    @Override
    public Integer call() throws IOException {
        Optional<GraphStore> store = loading.store();
        if (store.isPresent() && output.isGiven()) {
            throw new WrongUsage("--store takes the place of -o, -f and --compress: leave them out");
        }
        Format format = output.forRdf(Format.NQUADS);
        Compression compression = output.compression();
        try (Virga virga = inputs.open();
                Interruption interruption = new Interruption()) {
            try {
                write(virga, format, compression, store, interruption).ifPresent(summary -> summary.show(byRule));
                return 0;
            } catch (IOException | RuntimeException failure) {
                if (!interruption.happened()) {
                    throw failure;
                }
                System.err.println("virga: interrupted");
                return INTERRUPTED;
            }
        }
    }

    /** There is no summary when the reader of a pipe left early. */
    private Optional<Summary> write(
            Virga virga, Format format, Compression compression, Optional<GraphStore> store, Interruption interruption)
            throws IOException {
        List<Target.File> files = ignoreTargets ? List.of() : OutputFiles.targets(virga.outputs(), output.file());
        AtomicReference<Report> report = new AtomicReference<>();
        try (Materialization dump = virga.materialization().strict(strict);
                ProgressBar bar = new ProgressBar(dump::progress);
                TargetFiles targets = new TargetFiles()) {
            interruption.byInterrupt();
            dump.targets(targets.open(files));
            try (Destination main = store.isPresent() ? loading.open(store.get()) : output.open(virga)) {
                if (ProgressBar.hasTerminal() && (store.isPresent() || !output.isTerminal())) {
                    dump.estimated();
                    bar.show();
                }
                interruption.by(dump::cancel);
                main.fill(out -> {
                    Report written = dump.write(new Outlet(format, compression, out));
                    interruption.byInterrupt();
                    bar.step(store.isPresent() ? "Loading into the store" : "Saving");
                    targets.seal();
                    report.set(written);
                });
            }
            if (report.get() == null && !files.isEmpty()) {
                throw new IOException("the reader of a pipe left before the end, so no target has been written");
            }
            targets.publish();
            List<String> places = Stream.concat(
                            store.map(each -> "store: " + each.address()).stream(),
                            files.stream().map(file -> "target: " + file.path()))
                    .toList();
            return Optional.ofNullable(report.get()).map(written -> new Summary(written, bar.elapsed(), places));
        }
    }
}
