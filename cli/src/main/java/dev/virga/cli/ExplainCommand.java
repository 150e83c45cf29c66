package dev.virga.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.Virga;
import dev.virga.cli.output.Destination;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "explain", description = "Show a query's rules, plan and SQL, without running it.")
final class ExplainCommand implements Callable<Integer> {
    @Mixin
    private final InputOptions inputs = new InputOptions();

    @Mixin
    private final QueryOptions sparql = new QueryOptions();

    @Override
    public Integer call() throws IOException {
        QueryOptions.Source source = sparql.read();
        try (Virga virga = inputs.open();
                Destination destination = Destination.open(Destination.STANDARD_OUTPUT)) {
            String explanation = source.planIn(virga).explain().stripTrailing() + "\n";
            destination.fill(out -> out.write(explanation.getBytes(UTF_8)));
        }
        return 0;
    }
}
