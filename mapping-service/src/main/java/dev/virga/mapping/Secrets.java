package dev.virga.mapping;

import dev.virga.service.problem.ProblemCode;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks the secrets in a request. No message quotes a name, in case a value was put in its place. */
public final class Secrets {
    private static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_]{0,127}");
    private static final int MAX_LENGTH = 64 * 1024;

    private Secrets() {}

    static String checkedName(String name) {
        if (!NAME.matcher(name).matches()) {
            throw ProblemCode.INVALID_NAME.exception(
                    "a secret's name has up to 128 ASCII letters, digits and underscores, and starts with no digit");
        }
        return name;
    }

    public static Map<String, String> checked(Map<String, ? extends @Nullable String> given) {
        Map<String, String> secrets = new HashMap<>();
        given.forEach((name, value) -> {
            if (value == null || value.length() > MAX_LENGTH) {
                throw ProblemCode.BAD_REQUEST.exception(
                        "a secret's value is a string of up to " + MAX_LENGTH + " characters");
            }
            secrets.put(checkedName(name), value);
        });
        return secrets;
    }
}
