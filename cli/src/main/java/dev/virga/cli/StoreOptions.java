package dev.virga.cli;

import dev.virga.cli.output.Destination;
import dev.virga.cli.output.GraphStore;
import dev.virga.cli.output.StoreLoad;
import dev.virga.model.Iris;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that send a dump to a triple store. */
final class StoreOptions {
    @Option(
            names = "--store",
            paramLabel = "URL",
            description = {
                "Load into a triple store, by the SPARQL Graph Store Protocol.",
                "Credentials: VIRGA_STORE_USER and VIRGA_STORE_PASSWORD, or VIRGA_STORE_TOKEN."
            })
    private @Nullable String url;

    @Option(names = "--graph", paramLabel = "IRI", description = "The store's graph for the triples that have none.")
    private @Nullable String graph;

    @Option(names = "--replace", description = "Replace the graphs that are loaded, rather than add to them.")
    private boolean replace;

    Optional<GraphStore> store() {
        if (url == null && (graph != null || replace)) {
            throw new WrongUsage("--graph and --replace need --store");
        }
        if (graph != null && !Iris.isValid(graph)) {
            throw new WrongUsage("--graph needs an absolute IRI, such as http://example.org/shop");
        }
        try {
            return Optional.ofNullable(url).map(given -> new GraphStore(given, System.getenv()));
        } catch (IllegalArgumentException wrong) {
            throw new WrongUsage(String.valueOf(wrong.getMessage()));
        }
    }

    Destination open(GraphStore store) throws IOException {
        return new StoreLoad(store, Objects.requireNonNullElse(graph, ""), replace);
    }
}
