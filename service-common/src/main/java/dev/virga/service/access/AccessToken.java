package dev.virga.service.access;

import com.nimbusds.jwt.SignedJWT;
import java.text.ParseException;
import java.time.Instant;
import java.util.Date;

/** A token of Keycloak that has been verified, and the user whom it names. */
public record AccessToken(String text, Caller user) {
    public boolean namesProjects() {
        return user.grants().stream().anyMatch(grant -> grant.project() != null);
    }

    /** A token that does not say is taken to be as old as can be. */
    public Instant issuedAt() {
        try {
            Date issued = SignedJWT.parse(text).getJWTClaimsSet().getIssueTime();
            return issued == null ? Instant.EPOCH : issued.toInstant();
        } catch (ParseException e) {
            throw new IllegalStateException(e);
        }
    }

    public String hash() {
        return ApiToken.hash(text);
    }

    @Override
    public String toString() {
        return "the token of " + user.name();
    }
}
