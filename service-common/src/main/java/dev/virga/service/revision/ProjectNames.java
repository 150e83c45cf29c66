package dev.virga.service.revision;

import dev.virga.service.problem.ProblemCode;
import dev.virga.service.problem.ProblemException;
import java.util.regex.Pattern;

/** The names that a project can have on a server. They stand in a URL as they are. */
public final class ProjectNames {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

    private ProjectNames() {}

    public static boolean isValid(String name) {
        return NAME.matcher(name).matches();
    }

    public static String checked(String name) {
        if (!isValid(name)) {
            throw ProblemCode.INVALID_NAME.exception("a project's name starts with a letter or digit, and has up to 64"
                    + " ASCII letters, digits, dots, hyphens and underscores");
        }
        return name;
    }

    public static ProblemException unpublished(String name) {
        return ProblemCode.NOT_PUBLISHED.exception("the project '" + name + "' has no published revision yet");
    }

    public static ProblemException unknown(String name) {
        return ProblemCode.PROJECT_NOT_FOUND.exception("there is no project '" + name + "'");
    }
}
