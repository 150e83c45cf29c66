package dev.virga.materializer.job;

import dev.virga.service.problem.Problem;
import dev.virga.service.problem.ProblemCode;
import io.vertx.core.json.Json;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;

/** Hands each queued job to one worker at a time. Leases end by the database's clock. */
public final class Leases {
    private final Database database;
    private final Duration term;
    private final int mostAttempts;

    public Leases(Database database, Duration term, int mostAttempts) {
        this.database = database;
        this.term = term;
        this.mostAttempts = mostAttempts;
    }

    /** Takes the job that has waited longest, among the projects that have the fewest running and are not left out. */
    public Optional<Lease> claim(List<UUID> leftOut) {
        String projects = leftOut.stream().map(UUID::toString).collect(Collectors.joining(","));
        long asked = System.nanoTime();
        return database
                .rows(JobRow.class, """
                        update materializer.job
                        set state = 'running', attempt = attempt + 1, started_at = coalesce(started_at, now()),
                          lease_until = now() + make_interval(secs => :term), kept_partitions = 0
                        where id = (select id from materializer.job queued where state = 'queued' and finished_at is null
                                      and cast(project as text) <> all(string_to_array(:projects, ','))
                                    order by (select count(*) from materializer.job where project = queued.project
                                                and state = 'running' and finished_at is null), created_at
                                    limit 1 for update skip locked)
                        returning
                        """ + JobRow.COLUMNS, Map.of("term", term.toSeconds(), "projects", projects))
                .stream()
                .findFirst()
                .map(job -> new Lease(database, job, term, asked));
    }

    /** Queues the jobs of dead workers again, but not for ever, since it may be the job that kills them. */
    public void reclaim() {
        Problem givenUp = ProblemCode.WORKER_LOST.problem("the job's worker died or fell silent in " + mostAttempts
                + " attempts; see the log of materializer-service, and whether it has enough memory");
        database.update("""
                update materializer.job
                set lost = lost + 1,
                  state = case when lost + 1 < :most then 'queued' else 'failed' end,
                  finished_at = case when lost + 1 >= :most then now() end,
                  error = case when lost + 1 >= :most then :error end
                where state = 'running' and finished_at is null and lease_until < now()""", Map.of("most", mostAttempts, "error", Json.encode(givenUp)));
    }
}
