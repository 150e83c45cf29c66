package dev.virga.service.http;

import dev.virga.service.problem.ProblemCode;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a change asks of the state that it replaces, by {@code If-Match} and {@code If-None-Match} (RFC 9110, 13.1). */
public record Precondition(List<String> match, List<String> noneMatch) {
    private static final String ANY = "*";

    public static Precondition of(RoutingContext context) {
        return new Precondition(tags(context, HttpHeaders.IF_MATCH), tags(context, HttpHeaders.IF_NONE_MATCH));
    }

    /** The value of the header {@code ETag}. */
    public static String tag(Object version) {
        return "\"" + version + "\"";
    }

    /**
     * Call it under the lock that the change holds.
     *
     * @param what the state, in words
     * @param version null if there is none
     * @param replaces whether the change would replace something, rather than only create
     */
    public void check(String what, @Nullable Object version, boolean replaces) {
        if (!match.isEmpty() && (version == null || !(match.contains(ANY) || names(match, version)))) {
            throw ProblemCode.PRECONDITION_FAILED.exception(
                    version == null
                            ? what + " is gone, or never existed; to create it, leave out If-Match"
                            : "someone has changed " + what + " since you read it; read it again, and send its new"
                                    + " ETag as If-Match");
        }
        if (replaces && noneMatch.contains(ANY)) {
            throw ProblemCode.PRECONDITION_FAILED.exception(
                    "the request would replace a part of " + what + "; to allow that, leave out If-None-Match");
        }
        if (version != null && (names(noneMatch, version) || noneMatch.contains("W/" + tag(version)))) {
            throw ProblemCode.PRECONDITION_FAILED.exception("If-None-Match names the current ETag of " + what);
        }
    }

    /** A shell easily strips a tag's quotes, so they may be missing. */
    private static boolean names(List<String> tags, Object version) {
        return tags.contains(tag(version)) || tags.contains(version.toString());
    }

    /** An empty header gives one tag that matches nothing, so a script's unset variable cannot lift the condition. */
    private static List<String> tags(RoutingContext context, CharSequence header) {
        return context.request().headers().getAll(header).stream()
                .flatMap(list -> Arrays.stream(list.split(",", -1)))
                .map(String::strip)
                .toList();
    }
}
