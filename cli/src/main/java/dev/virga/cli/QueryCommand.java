package dev.virga.cli;

import dev.virga.Format;
import dev.virga.Query;
import dev.virga.Virga;
import dev.virga.cli.output.Destination;
import dev.virga.dump.Compression;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "query", description = "Answer a SPARQL query.")
final class QueryCommand implements Callable<Integer> {
    @Mixin
    private final InputOptions inputs = new InputOptions();

    @Mixin
    private final QueryOptions sparql = new QueryOptions();

    @Mixin
    private final OutputOptions output = new OutputOptions();

    @Override
    public Integer call() throws IOException {
        QueryOptions.Source source = sparql.read();
        Compression compression = output.compression();
        try (Virga virga = inputs.open()) {
            Query query = source.planIn(virga);
            Format format = query.givesRdf() ? output.forRdf(Format.TURTLE) : output.forSolutions();
            // Without this, the database would go on working after Ctrl-C.
            Runtime.getRuntime().addShutdownHook(new Thread(query::cancel));
            try (Destination destination = output.open(virga)) {
                destination.fill(out -> {
                    // Closed only after a success, so that a part does not pass for the whole.
                    OutputStream compressed = compression.onto(out);
                    query.write(format, compressed);
                    compressed.close();
                });
            }
            Warnings.show(query.warnings());
        }
        return 0;
    }
}
