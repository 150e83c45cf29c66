package dev.virga;

import dev.virga.dump.Checkpoint;
import dev.virga.dump.Outlet;
import dev.virga.dump.Progress;
import dev.virga.dump.Totals;
import dev.virga.error.VirgaException;
import dev.virga.model.Internal;
import dev.virga.planner.place.Dataset;
import dev.virga.planner.place.Planner;
import dev.virga.planner.plan.Lists;
import dev.virga.runtime.dump.Dump;
import dev.virga.runtime.dump.Meter;
import dev.virga.runtime.execute.Execution;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One run of a dump, over one snapshot of the sources. It is set up, written once, and closed. */
@Internal
public final class Materialization implements AutoCloseable {
    private final Engine engine;
    private final Execution execution;
    private final Meter meter = new Meter();
    private Map<String, Outlet> targets = Map.of();
    private Consumer<Checkpoint> checkpoints = checkpoint -> {};
    private int room = Dump.room();
    private boolean strict;
    private boolean estimates;
    private @Nullable Dump dump;

    Materialization(Engine engine) {
        this.engine = engine;
        this.execution = engine.execution(Dataset.WHOLE);
    }

    /** Makes an invalid IRI, an ill-typed literal or a header that needs repair a failure. */
    public Materialization strict(boolean refuse) {
        strict = refuse;
        return this;
    }

    /** An outlet for each target that the rules name. Without them, every quad goes to the main one. */
    public Materialization targets(Map<String, Outlet> outlets) {
        targets = Map.copyOf(outlets);
        return this;
    }

    /** Has the sources asked for their sizes first, without which {@link #progress} knows only the quads. */
    public Materialization estimated() {
        estimates = true;
        return this;
    }

    /** The bytes of heap in which each thread remembers what it has written. What does not fit waits on disk. */
    public Materialization room(int bytes) {
        room = bytes;
        return this;
    }

    /** The listener hears of each finished partition, once all of it has been flushed. The dump waits for it. */
    public Materialization checkpoints(Consumer<Checkpoint> listener) {
        checkpoints = listener;
        return this;
    }

    /**
     * Goes on from a checkpoint of an earlier run in the same format, with no targets and over the same files. The outlet must
     * then hold that run's first {@link Checkpoint#bytes} already.
     *
     * @return false if the dump must start afresh, since it is now partitioned differently, or numbers a database's rows
     */
    public boolean resume(Checkpoint checkpoint) {
        return dump().resume(checkpoint);
    }

    public Totals write(Outlet main) {
        Planner planner = execution.planning().forAllData();
        List<VirgaException> conflicts =
                planner.oneCanonicalForm().flatMap(execution::refute).stream().toList();
        refuse(conflicts);
        if (estimates) {
            dump().estimate();
        }
        Map<String, Outlet> outlets = new HashMap<>(targets);
        outlets.put(Planner.MAIN_OUTPUT, main);
        Totals totals = dump().write(outlets, engine.outputs().prefixes(), strict, checkpoint -> {
            refuse(List.of());
            checkpoints.accept(checkpoint);
        });
        return new Totals(
                totals.quads(),
                totals.invalidIris(),
                totals.illTypedLiterals(),
                Lists.concat(Lists.map(conflicts, fault -> String.valueOf(fault.getMessage())), totals.examples()),
                totals.quadsByRule(),
                engine.warnings(execution));
    }

    /** A file's faults show when it is read, which may be in the middle of the dump. */
    private void refuse(List<VirgaException> known) {
        if (strict) {
            Lists.concat(known, execution.faults()).stream().findFirst().ifPresent(fault -> {
                throw fault;
            });
        }
    }

    private Dump dump() {
        if (dump == null) {
            dump = new Dump(execution, execution.planning().forAllData().sweeps(!targets.isEmpty()), meter, room);
        }
        return dump;
    }

    /** May be called from any thread. */
    public Progress progress() {
        return meter.progress();
    }

    /** Stops {@link #write} from another thread, in the database too. */
    public void cancel() {
        execution.cancel();
    }

    @Override
    public void close() {
        execution.close();
    }
}
