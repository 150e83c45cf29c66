package dev.virga.service.audit;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The kinds of change. Their ids are stored, so they are stable. */
public enum Action {
    PROJECT_CREATED,
    PROJECT_DELETED,
    REVISION_STORED,
    REVISION_PUBLISHED,
    SECRET_SET,
    SECRET_DELETED,
    LINK_ACCEPTED,
    LINK_CORRECTED,
    LINK_REJECTED,
    LINK_IMPORTED,
    LINKS_FORGOTTEN,
    JOB_STARTED,
    JOB_CANCELLED,
    JOB_DELETED,
    SCHEDULE_CREATED,
    SCHEDULE_DELETED,
    TOKEN_CREATED,
    TOKEN_REVOKED,
    ROLE_GRANTED,
    ROLE_REVOKED,
    ANONYMOUS_ALLOWED,
    ANONYMOUS_DENIED;

    @JsonValue
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '.');
    }
}
