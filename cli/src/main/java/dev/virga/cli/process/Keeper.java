package dev.virga.cli.process;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Keeps a supervisor's children running, and their logs short. It never gives up: the others are of use meanwhile. */
public final class Keeper {
    private static final Duration POLL = Duration.ofMillis(100);

    private final Supervisor supervisor;
    private final Map<Program, Backoff> backoffs = new HashMap<>();

    /** When each dead program is to start again, by {@link System#nanoTime}. */
    private final Map<Program, Long> due = new HashMap<>();

    private interface Upkeep {
        void of(Log log) throws IOException;
    }

    public Keeper(Supervisor supervisor) {
        this.supervisor = supervisor;
    }

    /** Ends only with Java itself. */
    public void run() throws InterruptedException {
        while (true) {
            for (Death death : supervisor.collectDead()) {
                mourn(death);
            }
            for (Program program : List.copyOf(due.keySet())) {
                if (System.nanoTime() - due.getOrDefault(program, 0L) >= 0) {
                    restart(program);
                }
            }
            supervisor.programs().forEach(program -> tend(program, Log::trim));
            Thread.sleep(POLL);
        }
    }

    private void mourn(Death death) {
        Program program = death.program();
        System.err.println("virga: " + program.obituary());
        Duration pause = schedule(program, death.lifetime(), death.cause());
        tend(program, log -> {
            log.note(program.name() + " " + death.cause());
            // Of a series of deaths, it is the first that explains the others.
            if (pause.isZero()) {
                log.keepLastWords();
            }
            log.trim();
        });
    }

    private void restart(Program program) throws InterruptedException {
        due.remove(program);
        try {
            supervisor.start(program);
        } catch (IOException e) {
            supervisor.giveWayToSignal();
            schedule(program, Duration.ZERO, "could not be started (" + e.getMessage() + ")");
        }
    }

    private Duration schedule(Program program, Duration lifetime, String cause) {
        Duration pause = backoffs.computeIfAbsent(program, any -> new Backoff()).after(lifetime);
        due.put(program, System.nanoTime() + pause.toNanos());
        System.err.println("virga: " + program.name() + " " + cause + "; starting it again"
                + (pause.isZero() ? "" : " in " + pause.toSeconds() + " s"));
        return pause;
    }

    private static void tend(Program program, Upkeep upkeep) {
        Path file = program.log();
        try {
            if (file != null) {
                upkeep.of(new Log(file));
            }
        } catch (IOException e) {
            // A log that cannot be written is no reason to stop serving, and each death is on standard error too.
        }
    }
}
