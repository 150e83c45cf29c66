package dev.virga.materializer.job;

import io.vertx.core.json.Json;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;

/** A schedule as it stood when it was read. */
@Entity
@Table(name = "schedule")
@SuppressWarnings("NullAway.Init") // Hibernate sets the fields
public class ScheduleRow {
    @Id
    UUID id;

    UUID project;
    String projectName;
    String request;
    String cron;
    String timeZone;
    Instant createdAt;
    Instant nextAt;

    public Owner owner() {
        return new Owner(project, projectName);
    }

    public Schedule summary() {
        JobRequest asked = Json.decodeValue(request, JobRequest.class);
        return new Schedule(
                id,
                cron,
                timeZone,
                Job.word(asked.format()),
                Job.word(asked.compression()),
                asked.strict(),
                createdAt,
                nextAt);
    }
}
