package dev.virga.cli.output;

import java.io.IOException;
import java.io.OutputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.util.Map;

/** Takes N-Quads for a triple store. They wait on disk until the dump has succeeded, and then each graph goes in one request. */
public final class StoreLoad implements Destination {
    private final GraphStore store;
    private final String main;
    private final boolean replace;
    private final GraphFiles graphs;
    private int loaded;

    /** {@code main}: the graph for the triples of the default graph, which is the store's own if it is empty. */
    public StoreLoad(GraphStore store, String main, boolean replace) throws IOException {
        this.store = store;
        this.main = main;
        this.replace = replace;
        // A wrong address or password should not wait for the end of a long dump.
        store.send(main, GraphStore.NOTHING, false);
        graphs = new GraphFiles(main);
    }

    @Override
    public OutputStream out() {
        return graphs;
    }

    @Override
    public void seal() throws IOException {
        graphs.flush();
    }

    @Override
    public void publish() throws IOException {
        int count = graphs.files().size();
        if (count == 0 && replace) {
            store.send(main, GraphStore.NOTHING, true);
        }
        if (count > 1) {
            // A store may refuse some graphs, and should say so before it has taken others.
            for (String graph : graphs.files().keySet()) {
                store.send(graph, GraphStore.NOTHING, false);
            }
        }
        if (graphs.withBlankNodes().size() > 1) {
            loadTogether();
        }
        for (Map.Entry<String, Path> graph : graphs.files().entrySet()) {
            try {
                store.send(graph.getKey(), BodyPublishers.ofFile(graph.getValue()), replace);
                loaded++;
            } catch (IOException failure) {
                throw loaded == 0 ? failure : with(failure, "It has taken " + loaded + " of the " + count + " graphs");
            }
        }
    }

    /** A label means one blank node only within a request. PUT would replace the store's other graphs too. */
    private void loadTogether() throws IOException {
        Path quads = graphs.joinThoseWithBlankNodes();
        store.sendQuads(GraphStore.NOTHING);
        int emptied = 0;
        try {
            if (replace) {
                for (String graph : graphs.withBlankNodes()) {
                    store.send(graph, GraphStore.NOTHING, true);
                    emptied++;
                }
            }
            store.sendQuads(BodyPublishers.ofFile(quads));
        } catch (IOException failure) {
            throw emptied == 0 ? failure : with(failure, "Graphs that had been emptied for the load: " + emptied);
        }
        loaded = graphs.withBlankNodes().size();
    }

    private static IOException with(IOException failure, String state) {
        return new IOException(failure.getMessage() + ". " + state, failure);
    }

    @Override
    public void close() throws IOException {
        store.close();
        graphs.close();
    }
}
