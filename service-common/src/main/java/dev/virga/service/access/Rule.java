package dev.virga.service.access;

import java.util.List;
import java.util.Optional;

/**
 * What a caller needs for some methods of one path.
 *
 * @param path the segments of the path, of which those in braces stand for any one
 */
public record Rule(List<String> methods, List<String> path, Role role, Scope scope) {
    private static final String PROJECT = "{project}";

    /** Where the caller must have the role. */
    public enum Scope {
        /** Nowhere: any valid token will do. The route shows only what the caller may see. */
        NONE,
        /** In any project. The route keeps to those in which the caller has it. */
        SOME_PROJECT,
        /** In the project of the path. */
        PROJECT,
        /** In the project of the path, unless that is open to anonymous callers. */
        PROJECT_UNLESS_OPEN
    }

    Rule(String methods, String path, Role role, Scope scope) {
        this(List.of(methods.split(" ")), segments(path), role, scope);
    }

    /** The project that a path of this rule names. */
    public Optional<String> project(String requested) {
        return Optional.of(path.indexOf(PROJECT)).filter(at -> at >= 0).map(segments(requested)::get);
    }

    /** Fails with a 403 problem if the caller's roles fall short. */
    void check(Caller caller, String requested) {
        switch (scope) {
            case NONE -> {}
            case SOME_PROJECT -> caller.requireSomewhere(role);
            case PROJECT, PROJECT_UNLESS_OPEN ->
                caller.require(role, project(requested).orElseThrow());
        }
    }

    boolean matches(List<String> requested) {
        if (requested.size() != path.size()) {
            return false;
        }
        for (int i = 0; i < path.size(); i++) {
            if (!path.get(i).startsWith("{") && !path.get(i).equals(requested.get(i))) {
                return false;
            }
        }
        return true;
    }

    /** A final slash makes no segment, just as the routers ignore it. */
    static List<String> segments(String path) {
        return List.of(path.split("/"));
    }
}
