package dev.virga.service.access;

import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.JWKSetCacheRefreshEvaluator;
import com.nimbusds.jose.jwk.source.JWKSetSource;
import com.nimbusds.jose.jwk.source.JWKSetUnavailableException;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.jose.util.JSONObjectUtils;
import com.nimbusds.jose.util.ResourceRetriever;
import java.io.IOException;
import java.net.URI;
import java.text.ParseException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A realm's public keys, found by OIDC discovery. */
final class IssuerKeys implements JWKSetSource<SecurityContext> {
    private static final Duration OUTAGE = Duration.ofDays(1);
    private static final int PATIENCE_MILLIS = 5000;
    private static final int MAX_BYTES = 1 << 20;
    private static final Logger LOG = Logger.getLogger(IssuerKeys.class);

    private final ResourceRetriever http = new DefaultResourceRetriever(PATIENCE_MILLIS, PATIENCE_MILLIS, MAX_BYTES);
    private final AtomicBoolean reachable = new AtomicBoolean(true);
    private final String issuer;
    private final Duration life;
    private final Duration interval;

    /** The keys are fetched again after {@code life}, and for a token of an unknown key, at most twice in {@code interval}. */
    IssuerKeys(String issuer, Duration life, Duration interval) {
        this.issuer = issuer;
        this.life = life;
        this.interval = interval;
    }

    /** While the realm is down, the last keys stand. */
    JWKSource<SecurityContext> cached() {
        return JWKSourceBuilder.create(this)
                .cache(life.toMillis(), JWKSourceBuilder.DEFAULT_CACHE_REFRESH_TIMEOUT)
                .refreshAheadCache(false)
                .rateLimited(interval.toMillis())
                .outageTolerant(OUTAGE.toMillis())
                .build();
    }

    /** Whether the last fetch succeeded. */
    boolean areReachable() {
        return reachable.get();
    }

    @Override
    public JWKSet getJWKSet(JWKSetCacheRefreshEvaluator refresh, long now, @Nullable SecurityContext context)
            throws KeySourceException {
        try {
            Map<String, Object> realm = JSONObjectUtils.parse(fetch(issuer + "/.well-known/openid-configuration"));
            if (!issuer.equals(realm.get("issuer"))) {
                throw new IOException("the realm calls itself " + realm.get("issuer"));
            }
            JWKSet keys = JWKSet.parse(fetch(String.valueOf(realm.get("jwks_uri"))));
            reachable.set(true);
            return keys;
        } catch (IOException | ParseException | IllegalArgumentException e) {
            if (reachable.getAndSet(false)) {
                LOG.warnf(
                        "Cannot fetch the keys of %s; check Keycloak and VIRGA_OIDC_ISSUER: %s",
                        issuer, e.getMessage());
            }
            throw new JWKSetUnavailableException("cannot fetch the keys", e);
        }
    }

    /** No connection is kept. */
    @Override
    public void close() {}

    private String fetch(String address) throws IOException {
        return http.retrieveResource(URI.create(address).toURL()).getContent();
    }
}
