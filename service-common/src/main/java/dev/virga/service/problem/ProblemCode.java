package dev.virga.service.problem;

import java.util.Locale;

/** The failures that arise in the services; the engine has its own. Names and meanings are stable. */
public enum ProblemCode {
    BAD_REQUEST(400),
    READ_ONLY(400),
    INVALID_NAME(400),
    UNAUTHORIZED(401),
    FORBIDDEN(403),
    NOT_FOUND(404),
    PROJECT_NOT_FOUND(404),
    REVISION_NOT_FOUND(404),
    SECRET_NOT_FOUND(404),
    TOKEN_NOT_FOUND(404),
    JOB_NOT_FOUND(404),
    SCHEDULE_NOT_FOUND(404),
    USER_NOT_FOUND(404),
    NOT_PUBLISHED(404),
    METHOD_NOT_ALLOWED(405),
    NOT_ACCEPTABLE(406),
    REQUEST_TIMEOUT(408),
    CONFLICT(409),
    NO_OUTPUT(409),
    OUTPUT_LOST(410),
    PRECONDITION_FAILED(412),
    TOO_LARGE(413),
    URI_TOO_LONG(414),
    UNSUPPORTED_MEDIA_TYPE(415),
    RANGE_NOT_SATISFIABLE(416),
    INVALID_ARCHIVE(422),
    IDEMPOTENCY_KEY_REUSED(422),
    TOO_MANY_REQUESTS(429),
    HEADERS_TOO_LARGE(431),
    WORKER_LOST(500),
    SECRET_UNREADABLE(500),
    INTERNAL_ERROR(500),
    KEYCLOAK_NOT_CONFIGURED(501),
    KEYCLOAK_REFUSED(502),
    OVERLOADED(503),
    SERVICE_UNAVAILABLE(503);

    private final int status;

    ProblemCode(int status) {
        this.status = status;
    }

    public Problem problem(String detail) {
        return Problem.of(status, name().toLowerCase(Locale.ROOT).replace('_', '-'), detail, null);
    }

    public ProblemException exception(String detail) {
        return new ProblemException(problem(detail));
    }
}
