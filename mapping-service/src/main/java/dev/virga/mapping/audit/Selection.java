package dev.virga.mapping.audit;

import dev.virga.service.access.Caller;
import dev.virga.service.access.Grant;
import dev.virga.service.access.Role;
import dev.virga.service.audit.Action;
import dev.virga.service.http.Exchange;
import dev.virga.service.problem.ProblemCode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The records that a request asks for and may see, as a condition in HQL. */
final class Selection {
    private final List<String> conditions = new ArrayList<>(List.of("1 = 1"));
    private final Map<String, Object> parameters = new HashMap<>();
    private final Exchange request;

    Selection(Exchange request) {
        this.request = request;
        Caller caller = Caller.of(request.context());
        request.parameters("project").forEach(project -> caller.require(Role.ADMIN, project));
        if (!caller.may(Role.ADMIN, null)) {
            conditions.add("projectId in (select p.id from ProjectRow p where p.name in :own)");
            parameters.put(
                    "own",
                    caller.grants().stream()
                            .filter(grant -> grant.role() == Role.ADMIN)
                            .map(Grant::project)
                            .toList());
        }
        anyOf("project", "project in :project", text -> text);
        anyOf("actor", "(actorId in :actor or actorName in :actor)", text -> text);
        anyOf("action", "action in :action", Selection::action);
        anyOf("target", "target in :target", text -> text);
        bound("since", "a.at >= :since", Selection::instant);
        bound("until", "a.at < :until", Selection::instant);
        bound("before", "a.id < :before", Selection::id);
    }

    String condition() {
        return String.join(" and ", conditions);
    }

    Map<String, Object> parameters() {
        return parameters;
    }

    private void anyOf(String name, String condition, Function<String, String> check) {
        List<String> values = request.parameters(name).stream().map(check).toList();
        if (values.stream().anyMatch(value -> value.contains("\0"))) {
            throw ProblemCode.BAD_REQUEST.exception(name + " cannot hold a NUL character");
        }
        if (!values.isEmpty()) {
            conditions.add(condition);
            parameters.put(name, values);
        }
    }

    private void bound(String name, String condition, Function<String, Object> parse) {
        request.parameter(name).map(parse).ifPresent(value -> {
            conditions.add(condition);
            parameters.put(name, value);
        });
    }

    private static String action(String text) {
        List<String> known = Arrays.stream(Action.values()).map(Action::id).toList();
        if (!known.contains(text)) {
            throw ProblemCode.BAD_REQUEST.exception("an action is one of " + String.join(", ", known));
        }
        return text;
    }

    private static Instant instant(String text) {
        try {
            if (text.matches("\\d{4}-\\d\\d-\\d\\d")) {
                return LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC);
            }
            // A plus that was not percent-encoded arrives as a space.
            return OffsetDateTime.parse(text.replace("+", " ").strip().replace(' ', '+'))
                    .toInstant();
        } catch (DateTimeParseException e) {
            throw ProblemCode.BAD_REQUEST.exception(
                    "since and until take a time such as 2030-01-31T12:00:00Z, or a date");
        }
    }

    private static long id(String text) {
        if (!text.matches("\\d{1,18}")) {
            throw ProblemCode.BAD_REQUEST.exception("before takes a record's id, such as the 'next' of the last page");
        }
        return Long.parseLong(text);
    }
}
