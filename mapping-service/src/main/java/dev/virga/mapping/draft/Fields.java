package dev.virga.mapping.draft;

import dev.virga.service.problem.ProblemCode;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks the fields of a body, any of which Jackson leaves null if the caller does. */
final class Fields {
    private Fields() {}

    static <T> T body(@Nullable T body) {
        return required(body, "draft");
    }

    static <T> T required(@Nullable T value, String name) {
        if (value == null) {
            throw ProblemCode.BAD_REQUEST.exception("the body needs '" + name + "'; see /q/openapi");
        }
        return value;
    }

    static <T> List<T> list(@Nullable List<T> values, String name) {
        List<T> list = required(values, name);
        if (list.stream().anyMatch(Objects::isNull)) {
            throw ProblemCode.BAD_REQUEST.exception("'" + name + "' cannot hold null");
        }
        return list;
    }

    static int limit(@Nullable Integer given, int usual, int most) {
        if (given != null && (given < 1 || given > most)) {
            throw ProblemCode.BAD_REQUEST.exception("'limit' must be a whole number from 1 to " + most);
        }
        return given == null ? usual : given;
    }
}
