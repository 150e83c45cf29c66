package dev.virga.service.access;

import io.vertx.core.Future;
import java.util.Optional;

/** What the catalogue knows about access. A future fails with a 503 problem when the catalogue cannot tell. */
public interface Register {
    /** None if the token is unknown or revoked. */
    Future<Optional<Caller>> holder(ApiToken token);

    /** The user without the roles that were meant for projects since deleted. None if the token is refused. */
    Future<Optional<Caller>> user(AccessToken token);

    /** Whether the project exists and is open to anonymous callers. */
    Future<Boolean> isOpen(String project);
}
