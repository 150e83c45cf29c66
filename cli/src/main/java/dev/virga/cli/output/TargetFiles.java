package dev.virga.cli.output;

import dev.virga.dump.Outlet;
import dev.virga.dump.TargetDocument;
import dev.virga.model.Target;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.IOUtils;

/** The files of a mapping's targets. None appears until all are whole. */
public final class TargetFiles implements Closeable {

    private final List<Destination> destinations = new ArrayList<>();
    private final List<TargetDocument> documents = new ArrayList<>();

    /** Gives the outlet for each target's name. */
    public Map<String, Outlet> open(List<Target.File> targets) throws IOException {
        Map<String, Outlet> outlets = new HashMap<>();
        for (Target.File target : targets) {
            destinations.add(Destination.open(target.path().toAbsolutePath()));
            documents.add(new TargetDocument(target, destinations.getLast().out()));
            outlets.put(target.name(), documents.getLast().outlet());
        }
        return outlets;
    }

    public void seal() throws IOException {
        for (TargetDocument document : documents) {
            document.finish();
        }
        for (Destination destination : destinations) {
            destination.seal();
        }
    }

    public void publish() throws IOException {
        for (Destination destination : destinations) {
            destination.publish();
        }
    }

    @Override
    public void close() throws IOException {
        List<Closeable> all = new ArrayList<>(documents);
        all.addAll(destinations);
        IOUtils.close(all.toArray(Closeable[]::new));
    }
}
