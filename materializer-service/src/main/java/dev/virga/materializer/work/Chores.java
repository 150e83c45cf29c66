package dev.virga.materializer.work;

import dev.virga.service.problem.ProblemException;
import java.time.Duration;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Work in the background that is tried again, whatever became of the last try. */
final class Chores {
    private static final Logger LOG = Logger.getLogger(Chores.class);

    private Chores() {}

    static void repeat(ScheduledExecutorService timer, Duration pause, Runnable chore) {
        var unused = timer.scheduleWithFixedDelay(() -> run(chore), 0, pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    static void run(Runnable chore) {
        try {
            chore.run();
        } catch (RuntimeException | Error e) {
            // An outage has been logged where it began.
            if (!ProblemException.hasStatus(e, 503)) {
                LOG.error("Work in the background failed unexpectedly", e);
            }
        }
    }
}
