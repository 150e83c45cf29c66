package dev.virga.materializer.work;

import dev.virga.materializer.job.JobStore;
import dev.virga.materializer.job.Leases;
import dev.virga.materializer.job.Owner;
import dev.virga.materializer.job.ScheduleRow;
import dev.virga.materializer.job.ScheduleStore;
import dev.virga.service.problem.ProblemException;
import dev.virga.service.project.MappingService;
import dev.virga.service.revision.Identity;
import dev.virga.service.revision.ProjectNames;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.Stream;

/** What every replica does by the clock. Each step is safe when several take it at once. */
public final class Housekeeping {
    private static final Duration TICK = Duration.ofSeconds(1);
    private static final Duration SWEEP = Duration.ofSeconds(30);

    /** A thread for each chore, so that none waits while another waits for mapping-service. */
    private final ScheduledExecutorService timer = Executors.newScheduledThreadPool(3);

    private final JobStore jobs;
    private final ScheduleStore schedules;
    private final Leases leases;
    private final OutputFolder folder;
    private final MappingService catalogue;
    private final Duration retention;

    public Housekeeping(
            JobStore jobs,
            ScheduleStore schedules,
            Leases leases,
            OutputFolder folder,
            MappingService catalogue,
            Duration retention) {
        this.jobs = jobs;
        this.schedules = schedules;
        this.leases = leases;
        this.folder = folder;
        this.catalogue = catalogue;
        this.retention = retention;
    }

    public void start() {
        Chores.repeat(timer, TICK, leases::reclaim);
        Chores.repeat(timer, TICK, () -> schedules.due().forEach(due -> Chores.run(() -> fire(due))));
        Chores.repeat(timer, retention.compareTo(SWEEP) < 0 ? retention : SWEEP, this::sweep);
    }

    public void stop() {
        timer.shutdown();
    }

    private void fire(ScheduleRow due) {
        find(due.owner())
                .ifPresentOrElse(project -> schedules.fire(due, project.requirePublished()), () -> forget(due.owner()));
    }

    private void sweep() {
        jobs.deleteOlderThan(retention);
        Chores.run(() -> Stream.concat(jobs.owners().stream(), schedules.owners().stream())
                .distinct()
                .filter(owner -> find(owner).isEmpty())
                .forEach(this::forget));
        folder.tidy();
    }

    private void forget(Owner deleted) {
        schedules.deleteAllOf(deleted);
        jobs.deleteAllOf(deleted);
    }

    /** None only if mapping-service itself says that the project is gone. */
    private Optional<Identity> find(Owner owner) {
        try {
            return Optional.of(catalogue.identity(owner.name()))
                    .filter(now -> now.id().equals(owner.id()));
        } catch (ProblemException e) {
            if (e.problem()
                    .code()
                    .equals(ProjectNames.unknown(owner.name()).problem().code())) {
                return Optional.empty();
            }
            throw e;
        }
    }
}
