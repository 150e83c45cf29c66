package dev.virga.materializer.job;

import com.cronutils.model.CronType;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import dev.virga.service.problem.ProblemCode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;

/** A cron expression in a time zone: the five fields of Unix, those after one for seconds, or such as {@code @daily}. */
public record Timetable(String cron, String timeZone) {
    private static final int UNIX_FIELDS = 5;

    /** The first firing after a moment. It is a 400 problem if the expression or the zone is wrong. */
    public Instant next(Instant after) {
        ZonedDateTime from = after.truncatedTo(ChronoUnit.SECONDS).atZone(zone());
        try {
            CronType type = cron.strip().split("\\s+", -1).length == UNIX_FIELDS ? CronType.UNIX : CronType.SPRING53;
            return ExecutionTime.forCron(
                            new CronParser(CronDefinitionBuilder.instanceDefinitionFor(type)).parse(cron.strip()))
                    .nextExecution(from)
                    .orElseThrow(() -> new IllegalArgumentException("it names no time that will come"))
                    .toInstant();
        } catch (RuntimeException e) {
            // The parser has no one kind of exception for a malformed expression.
            throw ProblemCode.BAD_REQUEST.exception("cron must give the minute, hour, day, month and weekday, such as"
                    + " \"0 3 * * *\", and '" + cron + "' is wrong: " + e.getMessage());
        }
    }

    private ZoneId zone() {
        try {
            return ZoneId.of(timeZone);
        } catch (DateTimeException e) {
            throw ProblemCode.BAD_REQUEST.exception(
                    "there is no time zone '" + timeZone + "'; timeZone is such as UTC or Asia/Tokyo");
        }
    }
}
