package dev.virga.mapping;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import dev.virga.error.VirgaException;
import dev.virga.service.Outage;
import dev.virga.service.problem.Problem;
import dev.virga.service.problem.ProblemCode;
import io.quarkus.runtime.util.ExceptionUtil;
import io.vertx.pgclient.PgException;
import io.vertx.sqlclient.ClosedConnectionException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.net.SocketException;
import java.net.UnknownHostException;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

/** Turns every failure of a resource into a problem. */
final class Failures {
    @ServerExceptionMapper
    Response any(Throwable failure) {
        Problem problem = problemOf(failure);
        return Response.status(problem.status())
                .type(Problem.MEDIA_TYPE)
                .entity(problem)
                .build();
    }

    /** Quarkus would otherwise answer these itself. */
    @ServerExceptionMapper
    Response wrongShape(MismatchedInputException failure) {
        return any(failure);
    }

    static Problem problemOf(Throwable failure) {
        return switch (failure) {
            // Here the engine only ever judges a revision that the caller sent or chose.
            case VirgaException invalid -> Problem.of(422, invalid);
            case JacksonException json -> badJson(json);
            case WebApplicationException refused ->
                refused.getCause() instanceof JacksonException json
                        ? badJson(json)
                        : Problem.ofStatus(refused.getResponse().getStatus());
            default ->
                isOutage(ExceptionUtil.getRootCause(failure))
                        ? ProblemCode.SERVICE_UNAVAILABLE.problem("mapping-service cannot reach its database")
                        : Problem.of(failure);
        };
    }

    /** Jackson's own message is not passed on, since it quotes the body, which may hold a secret. */
    private static Problem badJson(JacksonException failure) {
        return ProblemCode.BAD_REQUEST.problem(
                switch (failure) {
                    case UnrecognizedPropertyException unknown ->
                        "the body has an unknown field; this route takes " + unknown.getKnownPropertyIds();
                    case JacksonException large
                    when ExceptionUtil.getRootCause(large) instanceof StreamConstraintsException ->
                        "the body holds too long a text or name, or nests too deeply; store a large file in a revision";
                    case MismatchedInputException mismatch -> "the body does not have the shape that /q/openapi gives";
                    default -> "the body is not valid JSON";
                });
    }

    private static boolean isOutage(Throwable cause) {
        return cause instanceof SocketException
                || cause instanceof UnknownHostException
                || cause instanceof ClosedConnectionException
                || (cause instanceof PgException refusal && Outage.hasState(refusal.getSqlState()));
    }
}
