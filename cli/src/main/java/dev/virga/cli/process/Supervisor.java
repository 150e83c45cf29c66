package dev.virga.cli.process;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Owns a command's child processes. Ctrl-C or SIGTERM, at any moment, stops them all and ends Java with status 0. */
public final class Supervisor implements Closeable {
    private static final Duration START_LIMIT = Duration.ofMinutes(5);
    private static final Duration POLL = Duration.ofMillis(100);

    /** Ctrl-C reaches the children too, and one of them may be gone before our own signal is handled. */
    private static final Duration SIGNAL_DELAY = Duration.ofMillis(500);

    private final Map<Program, Run> running = new LinkedHashMap<>();
    private final Thread onSignal = new Thread(this::stopAndHalt);
    private final Orphans orphans;
    private final Closeable afterwards;
    private final int statusAtSignal;
    private boolean stopped;

    private Supervisor(Orphans orphans, Closeable afterwards, int statusAtSignal) {
        this.statusAtSignal = statusAtSignal;
        this.orphans = orphans;
        this.afterwards = afterwards;
        Runtime.getRuntime().addShutdownHook(onSignal);
    }

    public static Supervisor create() throws IOException, InterruptedException {
        return new Supervisor(new Orphans(null), () -> {}, 0);
    }

    /**
     * First stops whatever an earlier supervisor left running.
     *
     * @param register the file that lists the children
     * @param afterwards closed when they have all stopped
     */
    public static Supervisor create(Path register, Closeable afterwards) throws IOException, InterruptedException {
        return new Supervisor(new Orphans(register), afterwards, 0);
    }

    /** The same for work that has an end, and so has failed if a signal comes first. */
    public static Supervisor forTask(Path register) throws IOException, InterruptedException {
        return new Supervisor(new Orphans(register), () -> {}, 1);
    }

    public synchronized void start(Program program) throws IOException {
        if (stopped) {
            throw new IOException("stopped before " + program.name() + " could start");
        }
        running.put(program, new Run(program, program.start()));
        orphans.guard(children());
    }

    /** Runs a program to its end. */
    public void run(Program program) throws IOException, InterruptedException {
        Process process;
        synchronized (this) {
            start(program);
            process = Objects.requireNonNull(running.get(program)).process();
        }
        int status = process.waitFor();
        forget(program);
        if (status != 0) {
            throw new IOException(program.name() + " failed" + program.whereToLook());
        }
    }

    /** Waits until something that was started is ready, and fails if any child dies first. */
    public void await(String name, BooleanSupplier ready) throws IOException, InterruptedException {
        Instant deadline = Instant.now().plus(START_LIMIT);
        while (!ready.getAsBoolean()) {
            Optional<Program> dead = anyDead();
            if (dead.isPresent()) {
                throw new IOException(dead.get().obituary());
            }
            if (Instant.now().isAfter(deadline)) {
                throw new IOException(name + " was not ready after " + START_LIMIT.toMinutes() + " minutes");
            }
            Thread.sleep(POLL);
        }
    }

    /** Waits until a child ends unasked. */
    public Program awaitDeath() throws InterruptedException {
        Optional<Program> dead = anyDead();
        for (; dead.isEmpty(); dead = anyDead()) {
            Thread.sleep(POLL);
        }
        giveWayToSignal();
        forget(dead.get());
        return dead.get();
    }

    /** Takes away the children that have ended unasked. They may be started again. */
    List<Death> collectDead() throws InterruptedException {
        List<Run> ended;
        synchronized (this) {
            running.values().forEach(Run::noteOffspring);
            ended = running.values().stream()
                    .filter(run -> !run.process().isAlive())
                    .toList();
        }
        if (ended.isEmpty()) {
            return List.of();
        }
        giveWayToSignal();
        List<Death> deaths = ended.stream().map(Run::bury).toList();
        deaths.forEach(death -> forget(death.program()));
        return deaths;
    }

    synchronized List<Program> programs() {
        return List.copyOf(running.keySet());
    }

    @Override
    public void close() throws IOException {
        try {
            giveWayToSignal();
            stop();
            Runtime.getRuntime().removeShutdownHook(onSignal);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while stopping");
        }
    }

    /** Never returns after a signal, since what fails from then on is not worth a message. */
    void giveWayToSignal() throws InterruptedException {
        Thread.sleep(SIGNAL_DELAY);
        onSignal.join();
    }

    private void stopAndHalt() {
        int status = statusAtSignal;
        try {
            stop();
        } catch (IOException | InterruptedException e) {
            System.err.println("virga: could not stop in good order: " + e.getMessage());
            status = 1;
        }
        Runtime.getRuntime().halt(status);
    }

    private synchronized void stop() throws IOException, InterruptedException {
        if (!stopped) {
            stopped = true;
            Child.stop(children());
            orphans.dismiss();
            afterwards.close();
        }
    }

    private synchronized void forget(Program program) {
        if (!stopped) {
            running.remove(program);
            orphans.guard(children());
        }
    }

    private synchronized Optional<Program> anyDead() {
        return running.entrySet().stream()
                .filter(entry -> !entry.getValue().process().isAlive())
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private List<Child> children() {
        return running.values().stream().map(Run::child).toList();
    }
}
