package dev.virga.service.access;

import static dev.virga.service.access.Role.ADMIN;
import static dev.virga.service.access.Role.EDITOR;
import static dev.virga.service.access.Role.READER;

import dev.virga.service.access.Rule.Scope;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Who may call what. The gateway and every service apply this one table, and a request that it lacks reaches no route. */
public final class Rules {
    private static final List<Rule> TABLE = List.of(
            platform("GET", "/me", READER, Scope.NONE),
            platform("GET", "/projects", READER, Scope.NONE),
            platform("GET POST", "/tokens", ADMIN, Scope.SOME_PROJECT),
            platform("DELETE", "/tokens/{id}", ADMIN, Scope.SOME_PROJECT),
            platform("GET", "/users", ADMIN, Scope.SOME_PROJECT),
            platform("PUT DELETE", "/users/{id}/roles/{role}", ADMIN, Scope.SOME_PROJECT),
            platform("GET", "/audit", ADMIN, Scope.SOME_PROJECT),
            platform("GET", "/projects/{project}", READER, Scope.PROJECT_UNLESS_OPEN),
            platform("GET POST", "/projects/{project}/sparql", READER, Scope.PROJECT_UNLESS_OPEN),
            project("PUT", "", EDITOR),
            project("DELETE", "", ADMIN),
            project("GET PUT", "/access", ADMIN),
            project("GET POST", "/revisions", EDITOR),
            project("GET", "/revisions/{id}", EDITOR),
            project("GET", "/published", READER),
            project("PUT", "/published", EDITOR),
            project("GET PUT", "/secrets", EDITOR),
            project("PUT DELETE", "/secrets/{name}", EDITOR),
            project("POST", "/draft/preview", EDITOR),
            project("POST", "/draft/sources/{source}/tables", EDITOR),
            project("POST", "/draft/sources/{source}/rows", EDITOR),
            project("POST", "/draft/sources/{source}/mapping", EDITOR),
            project("POST", "/draft/functions/{function}/forward", EDITOR),
            project("POST", "/draft/functions/{function}/inverse", EDITOR),
            project("POST", "/draft/functions/{function}/check", EDITOR),
            project("GET POST", "/explain", READER),
            project("GET", "/vocabulary", READER),
            project("GET", "/functions", READER),
            project("GET", "/functions/{function}", READER),
            project("GET POST", "/functions/{function}/forward", READER),
            project("GET POST", "/functions/{function}/inverse", READER),
            project("GET POST", "/functions/{function}/check", EDITOR),
            project("GET POST PUT PATCH DELETE", "/functions/{function}/links", EDITOR),
            project("GET", "/jobs", READER),
            project("POST", "/jobs", EDITOR),
            project("GET", "/jobs/{id}", READER),
            project("DELETE", "/jobs/{id}", EDITOR),
            project("POST", "/jobs/{id}/cancel", EDITOR),
            project("GET", "/jobs/{id}/events", READER),
            project("GET HEAD", "/jobs/{id}/output", READER),
            project("GET POST", "/schedules", EDITOR),
            project("GET DELETE", "/schedules/{id}", EDITOR));

    private Rules() {}

    /** The path is normalised, or is one of the contract's. HEAD takes what GET does. */
    public static Optional<Rule> find(String method, String path) {
        String listed = method.equals("HEAD") ? "GET" : method;
        return at(path).filter(rule -> rule.methods().contains(listed)).findFirst();
    }

    /** None if there is no such route. */
    static List<String> methodsAt(String path) {
        return at(path).flatMap(rule -> rule.methods().stream()).sorted().toList();
    }

    private static Stream<Rule> at(String path) {
        List<String> segments = Rule.segments(path);
        return TABLE.stream().filter(rule -> rule.matches(segments));
    }

    private static Rule platform(String methods, String path, Role role, Scope scope) {
        return new Rule(methods, "/api/v1" + path, role, scope);
    }

    private static Rule project(String methods, String path, Role role) {
        return platform(methods, "/projects/{project}" + path, role, Scope.PROJECT);
    }
}
