package dev.virga.languages.project;

import java.util.Map;

/** A declaration whose keys are checked, and which needs only the values of its variables. */
@FunctionalInterface
interface Deferred<T> {
    T with(Map<String, String> variables);
}
