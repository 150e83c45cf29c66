package dev.virga.cli.keycloak;

import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.keycloak.admin.client.Keycloak;
import org.keycloak.admin.client.resource.ClientResource;
import org.keycloak.admin.client.resource.RealmResource;
import org.keycloak.representations.idm.ClientRepresentation;
import org.keycloak.representations.idm.CredentialRepresentation;
import org.keycloak.representations.idm.ProtocolMapperRepresentation;
import org.keycloak.representations.idm.RealmRepresentation;
import org.keycloak.representations.idm.RoleRepresentation;
import org.keycloak.representations.idm.UserRepresentation;
import org.keycloak.representations.idm.authorization.ScopePermissionRepresentation;
import org.keycloak.representations.idm.authorization.UserPolicyRepresentation;

/** Brings a realm to what the platform needs. Each step may be repeated, and leaves all else in the realm alone. */
final class RealmSetup {
    private static final String API = "virga";
    private static final String CONSOLE = "virga-console";

    private final RealmResource realm;

    private RealmSetup(RealmResource realm) {
        this.realm = realm;
    }

    /** Gives the secret of the client {@code virga}. */
    static String apply(Keycloak keycloak, RealmPlan plan) throws IOException {
        RealmSetup setup = new RealmSetup(realm(keycloak, plan.name()));
        ClientResource api = setup.client(api(plan));
        addRoles(api);
        setup.letGrantRoles(api);
        setup.client(console(plan.platforms()));
        if (plan.firstAdmin() != null) {
            setup.grant(setup.user(plan.firstAdmin()), api, "admin");
        }
        return api.getSecret().getValue();
    }

    private static RealmResource realm(Keycloak keycloak, String name) {
        RealmRepresentation wanted = new RealmRepresentation();
        wanted.setRealm(name);
        wanted.setEnabled(true);
        wanted.setBruteForceProtected(true);
        wanted.setAdminPermissionsEnabled(true);
        RealmResource realm = keycloak.realm(name);
        try {
            realm.update(wanted);
        } catch (NotFoundException missing) {
            keycloak.realms().create(wanted);
            // The rights in the new realm are only in a new token.
            keycloak.tokenManager().grantToken();
        }
        return realm;
    }

    private static ClientRepresentation api(RealmPlan plan) {
        ClientRepresentation client = closedClient(API, "Virga");
        client.setPublicClient(false);
        client.setServiceAccountsEnabled(true);
        client.setSecret(plan.clientSecret());
        return client;
    }

    private static ClientRepresentation console(List<URI> platforms) {
        ClientRepresentation client = closedClient(CONSOLE, "Virga's console");
        client.setPublicClient(true);
        client.setStandardFlowEnabled(true);
        client.setRedirectUris(platforms.stream().map(url -> url + "/").toList());
        client.setWebOrigins(platforms.stream()
                .map(url -> url.getScheme() + "://" + url.getRawAuthority())
                .toList());
        client.setAttributes(Map.of("pkce.code.challenge.method", "S256", "post.logout.redirect.uris", "+"));
        return client;
    }

    private static ClientRepresentation closedClient(String id, String name) {
        ClientRepresentation client = new ClientRepresentation();
        client.setClientId(id);
        client.setName(name);
        client.setEnabled(true);
        client.setStandardFlowEnabled(false);
        client.setImplicitFlowEnabled(false);
        client.setDirectAccessGrantsEnabled(false);
        client.setServiceAccountsEnabled(false);
        return client;
    }

    private ClientResource client(ClientRepresentation wanted) {
        if (realm.clients().findByClientId(wanted.getClientId()).isEmpty()) {
            check(realm.clients().create(wanted));
        } else {
            named(wanted.getClientId()).update(wanted);
        }
        ClientResource client = named(wanted.getClientId());
        addAudience(client);
        return client;
    }

    /** By itself Keycloak names the audience only for a user who has a role, and the others could not be told so. */
    private static void addAudience(ClientResource client) {
        ProtocolMapperRepresentation mapper = new ProtocolMapperRepresentation();
        mapper.setName("virga-audience");
        mapper.setProtocol("openid-connect");
        mapper.setProtocolMapper("oidc-audience-mapper");
        mapper.setConfig(Map.of("included.client.audience", API, "access.token.claim", "true"));
        if (client.getProtocolMappers().getMappers().stream()
                .noneMatch(each -> each.getName().equals(mapper.getName()))) {
            check(client.getProtocolMappers().createMapper(mapper));
        }
    }

    private static void addRoles(ClientResource api) {
        List<String> present =
                api.roles().list().stream().map(RoleRepresentation::getName).toList();
        for (String role : List.of("reader", "editor", "admin")) {
            if (!present.contains(role)) {
                api.roles().create(new RoleRepresentation(role, "The role " + role + " in all projects", false));
            }
        }
    }

    /** Keycloak's roles manage-users and manage-clients would also let the platform set passwords, in any client. */
    private void letGrantRoles(ClientResource api) throws IOException {
        if (realm.clients().findByClientId("admin-permissions").isEmpty()) {
            throw new IOException("this Keycloak has no fine-grained admin permissions. Use version 26.2 or newer,"
                    + " with the feature admin-fine-grained-authz:v2 left on");
        }
        String account = api.getServiceAccountUser().getId();
        grant(account, named("realm-management"), "view-users");
        grant(account, named("realm-management"), "query-clients");

        var authorization = named("admin-permissions").authorization();
        UserPolicyRepresentation policy = new UserPolicyRepresentation();
        policy.setName("virga-service-account");
        policy.addUser(account);
        var policies = authorization.policies().user();
        UserPolicyRepresentation oldPolicy = policies.findByName(policy.getName());
        if (oldPolicy == null) {
            check(policies.create(policy));
        } else {
            policies.findById(oldPolicy.getId()).update(policy);
        }

        ScopePermissionRepresentation users = permission("virga-grants-to-users", "Users", "map-roles");
        ScopePermissionRepresentation roles =
                permission("virga-keeps-its-roles", "Clients", "view", "manage", "map-roles");
        roles.addResource(api.toRepresentation().getId());
        var permissions = authorization.permissions().scope();
        for (ScopePermissionRepresentation permission : List.of(users, roles)) {
            permission.addPolicy(policy.getName());
            ScopePermissionRepresentation old = permissions.findByName(permission.getName());
            if (old == null) {
                check(permissions.create(permission));
            } else {
                permissions.findById(old.getId()).update(permission);
            }
        }
    }

    private static ScopePermissionRepresentation permission(String name, String resourceType, String... scopes) {
        ScopePermissionRepresentation permission = new ScopePermissionRepresentation();
        permission.setName(name);
        permission.setResourceType(resourceType);
        permission.setScopes(Set.of(scopes));
        return permission;
    }

    /** Gives the user's id. One who exists keeps their password. */
    private String user(Login login) throws IOException {
        if (realm.users().searchByUsername(login.name(), true).isEmpty()) {
            if (login.password() == null) {
                throw new IOException("the realm has no user '" + login.name()
                        + "'. To make one, set VIRGA_KEYCLOAK_USER_PASSWORD to a first password");
            }
            CredentialRepresentation password = new CredentialRepresentation();
            password.setType(CredentialRepresentation.PASSWORD);
            password.setValue(login.password());
            password.setTemporary(true);
            UserRepresentation user = new UserRepresentation();
            user.setUsername(login.name());
            user.setEnabled(true);
            user.setCredentials(List.of(password));
            check(realm.users().create(user));
        }
        return realm.users().searchByUsername(login.name(), true).getFirst().getId();
    }

    private void grant(String user, ClientResource client, String role) {
        realm.users()
                .get(user)
                .roles()
                .clientLevel(client.toRepresentation().getId())
                .add(List.of(client.roles().get(role).toRepresentation()));
    }

    private ClientResource named(String clientId) {
        return realm.clients()
                .get(realm.clients().findByClientId(clientId).getFirst().getId());
    }

    /** The admin client leaves the status of a creation to its caller. */
    private static void check(Response reply) {
        try (reply) {
            if (reply.getStatus() >= 300) {
                throw new WebApplicationException(reply.getStatus());
            }
        }
    }
}
