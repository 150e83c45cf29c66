package dev.virga.cli.process;

import java.time.Duration;
import java.util.List;

/** One life of a program, with the processes that it has started in turn. */
final class Run {
    /** Finding them means reading the whole table of processes. */
    private static final Duration CENSUS_INTERVAL = Duration.ofSeconds(1);

    private final Program program;
    private final Process process;
    private final long started = System.nanoTime();
    private long counted = started;
    private List<ProcessHandle> offspring = List.of();

    Run(Program program, Process process) {
        this.program = program;
        this.process = process;
    }

    Process process() {
        return process;
    }

    Child child() {
        return new Child(process.toHandle(), program.stopSignal());
    }

    /** This cannot wait for its death, when they pass to another parent. */
    void noteOffspring() {
        if (System.nanoTime() - counted >= CENSUS_INTERVAL.toNanos()) {
            counted = System.nanoTime();
            List<ProcessHandle> found = process.children().toList();
            if (process.isAlive()) {
                offspring = found;
            }
        }
    }

    /** Kills what it left: PostgreSQL does not start while a busy backend of the last server has the shared memory. */
    Death bury() {
        offspring.forEach(ProcessHandle::destroyForcibly);
        return new Death(program, process.exitValue(), Duration.ofNanos(System.nanoTime() - started));
    }
}
