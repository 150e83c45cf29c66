package dev.virga.service.access;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.virga.service.problem.ProblemCode;
import io.quarkus.runtime.annotations.RegisterForReflection;
import io.vertx.ext.web.RoutingContext;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Whoever sent a request. */
@RegisterForReflection
@Schema(requiredProperties = {"kind", "id", "name", "grants", "expiresAt"})
public record Caller(
        Kind kind,

        @Schema(description = "Never changes: Keycloak's id of the user, or the id of the API token")
        String id,

        String name,
        List<Grant> grants,

        @Schema(description = "When the token that was shown expires", nullable = true) @Nullable
        Instant expiresAt) {

    public static final Caller ANONYMOUS = new Caller(Kind.ANONYMOUS, "anonymous", "anonymous", List.of(), null);

    static final Caller ADMIN =
            new Caller(Kind.ADMIN, "admin", "admin token", List.of(new Grant(Role.ADMIN, null)), null);

    private static final String KEY = Caller.class.getName();

    /** A user is a person or a service account of Keycloak. */
    @RegisterForReflection
    @Schema(
            name = "CallerKind",
            enumeration = {"admin", "user", "token", "anonymous"})
    public enum Kind {
        ADMIN,
        USER,
        TOKEN,
        ANONYMOUS;

        @JsonValue
        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Caller {
        grants = List.copyOf(grants);
    }

    /** Anonymous until a token has been checked, and wherever none is asked for. */
    public static Caller of(RoutingContext context) {
        return context.get(KEY, ANONYMOUS);
    }

    void attachTo(RoutingContext context) {
        context.put(KEY, this);
    }

    /** With no project, whether the caller has the role for all of them. */
    public boolean may(Role role, @Nullable String project) {
        return grants.stream().anyMatch(grant -> grant.covers(role, project));
    }

    public boolean maySomewhere(Role role) {
        return grants.stream().anyMatch(grant -> grant.role().includes(role));
    }

    /** Fails with a 403 problem, which is the same whether or not the project exists. */
    public void require(Role role, @Nullable String project) {
        if (!may(role, project)) {
            throw ProblemCode.FORBIDDEN.exception(
                    lacks(role, project == null ? "all projects" : "the project '" + project + "'"));
        }
    }

    void requireSomewhere(Role role) {
        if (!maySomewhere(role)) {
            throw ProblemCode.FORBIDDEN.exception(lacks(role, "some project"));
        }
    }

    public boolean hasExpired(Instant now) {
        return expiresAt != null && !now.isBefore(expiresAt);
    }

    private static String lacks(Role role, String where) {
        return "this takes the role " + role.id() + " for " + where
                + "; /api/v1/me lists your roles, and an admin grants them";
    }
}
