package dev.virga.cli;

import dev.virga.Format;
import dev.virga.Report;
import dev.virga.Virga;
import dev.virga.cli.output.Destination;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "materialize", description = "Write the whole graph, by default as N-Quads.")
final class MaterializeCommand implements Callable<Integer> {
    @Mixin
    private final InputOptions inputs = new InputOptions();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Option(
            names = "--strict",
            description = "Fail on an invalid IRI, an ill-typed literal, or a header that needs repair.")
    private boolean strict;

    @Override
    public Integer call() throws IOException {
        Format format = output.forRdf(Format.NQUADS);
        AtomicReference<Report> report = new AtomicReference<>();
        try (Virga virga = inputs.open();
                Destination destination = output.open()) {
            destination.fill(out -> report.set(virga.materialize(format, out, strict)));
        }
        // There is no report when the reader of a pipe left early.
        Optional.ofNullable(report.get()).ifPresent(MaterializeCommand::show);
        return 0;
    }

    private static void show(Report report) {
        Warnings.show(report.warnings());
        System.err.println("Wrote " + quads(report.quads()) + ".");
        if (report.invalidIris() > 0) {
            System.err.println("warning: skipped " + quads(report.invalidIris()) + " with an invalid IRI");
        }
        if (report.illTypedLiterals() > 0) {
            System.err.println("warning: kept " + quads(report.illTypedLiterals()) + " with an ill-typed literal");
        }
        String lead = report.invalidIris() + report.illTypedLiterals() > 0 ? "  " : "warning: ";
        report.examples().forEach(example -> System.err.println(lead + example));
    }

    private static String quads(long count) {
        return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? "quad" : "quads");
    }
}
