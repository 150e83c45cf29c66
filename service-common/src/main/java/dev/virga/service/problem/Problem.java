package dev.virga.service.problem;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** An RFC 9457 problem. Programs go by its {@code code}, and people by its {@code detail}. */
@RegisterForReflection
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Problem(
        String type,
        String title,
        int status,
        String code,
        String detail,
        @Nullable String file,
        @Nullable Integer line,
        @Nullable String rule) {
    public static final String MEDIA_TYPE = "application/problem+json";

    /** A timeout is not 408, which speaks of a slow upload and which browsers answer by asking again. */
    private static final Map<ErrorCode, Integer> REFUSALS = Map.of(
            ErrorCode.UNKNOWN_FUNCTION,
            404,
            ErrorCode.QUERY_TOO_LARGE,
            413,
            ErrorCode.QUERY_TOO_COMPLEX,
            422,
            ErrorCode.QUERY_TIMEOUT,
            422,
            ErrorCode.QUERY_OUT_OF_MEMORY,
            422,
            ErrorCode.REGEX_TOO_SLOW,
            422);

    private static final Logger LOG = Logger.getLogger(Problem.class);

    static Problem of(int status, String code, String detail, @Nullable Location at) {
        return new Problem(
                "urn:virga:problem:" + code,
                HttpResponseStatus.valueOf(status).reasonPhrase(),
                status,
                code,
                detail,
                at == null ? null : at.file(),
                at == null || at.line() == 0 ? null : at.line(),
                at == null ? null : at.rule());
    }

    public static Problem of(int status, VirgaException failure) {
        return of(
                status,
                failure.code().id(),
                requireNonNull(failure.getMessage()),
                failure.location().orElse(null));
    }

    /** A failure that nobody foresaw is logged, and the caller learns nothing of it. */
    public static Problem of(Throwable failure) {
        return switch (failure) {
            case ProblemException known -> known.problem();
            case VirgaException known -> of(status(known), known);
            default -> {
                LOG.error("A request failed unexpectedly", failure);
                yield ofStatus(500);
            }
        };
    }

    /** For a request that the framework refused with a bare status. */
    public static Problem ofStatus(int status) {
        return switch (status) {
            case 404 -> ProblemCode.NOT_FOUND.problem("there is no such route; /q/openapi lists them all");
            case 405 -> ProblemCode.METHOD_NOT_ALLOWED.problem("this route does not take that method; see /q/openapi");
            case 406 ->
                ProblemCode.NOT_ACCEPTABLE.problem("this route gives no type that Accept allows; see /q/openapi");
            case 415 ->
                ProblemCode.UNSUPPORTED_MEDIA_TYPE.problem(
                        "this route does not take that Content-Type; see /q/openapi");
            default ->
                status < 500
                        ? ProblemCode.BAD_REQUEST.problem("the request is malformed")
                        : ProblemCode.INTERNAL_ERROR.problem(
                                "Virga failed unexpectedly; the service's log has the cause");
        };
    }

    /** The failure that another service's engine had, if this problem is one. */
    public Optional<VirgaException> engineFailure() {
        Location at = file == null ? null : new Location(file, line == null ? 0 : line, rule);
        String place = at == null ? "" : at + ": ";
        String words = detail.startsWith(place) ? detail.substring(place.length()) : detail;
        return Arrays.stream(ErrorCode.values())
                .filter(known -> known.id().equals(code))
                .findFirst()
                .map(known -> new VirgaException(known, at, words));
    }

    private static int status(VirgaException failure) {
        return switch (failure.code().fault()) {
            case REQUEST -> REFUSALS.getOrDefault(failure.code(), 400);
            case PROJECT, OUTPUT -> 500;
            case SOURCE -> failure.code() == ErrorCode.SOURCE_FAILED ? 502 : 503;
        };
    }
}
