package dev.virga.mapping.user;

import static java.util.stream.Collectors.joining;

import dev.virga.service.access.Grant;
import dev.virga.service.access.Role;
import dev.virga.service.problem.ProblemCode;
import jakarta.ws.rs.ForbiddenException;
import jakarta.ws.rs.WebApplicationException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.keycloak.admin.client.resource.RealmResource;
import org.keycloak.admin.client.resource.RoleScopeResource;
import org.keycloak.admin.client.resource.RolesResource;
import org.keycloak.representations.idm.RoleRepresentation;
import org.keycloak.representations.idm.UserRepresentation;

/** The users of a realm, and their roles of Virga's client. Every method blocks, and may be repeated. */
final class Realm {
    private static final String SERVICE_ACCOUNT = "service-account";

    private final RealmResource realm;
    private final String client;
    private final RolesResource roles;

    Realm(RealmResource realm, String clientId) {
        this.realm = realm;
        client = realm.clients().findByClientId(clientId).stream()
                .findFirst()
                .orElseThrow(ForbiddenException::new)
                .getId();
        roles = realm.clients().get(client).roles();
    }

    User.Page users(String search, int offset, int limit, Predicate<Grant> visible) {
        // Keycloak finds service accounts only when it is asked by user name.
        List<UserRepresentation> found = search.isEmpty() || search.startsWith(SERVICE_ACCOUNT)
                ? realm.users().search(search, null, null, null, offset, limit + 1, null, true, false)
                : realm.users().search("*" + search + "*", offset, limit + 1, true);
        List<User> users = found.stream()
                .limit(limit)
                .flatMap(user -> ifFound(() -> describe(user, visible)).stream())
                .toList();
        return new User.Page(users, found.size() > limit ? offset + limit : null);
    }

    /** Gives the user's name. A project's role is made when it is first granted. */
    String grant(String user, Grant grant) {
        String name = find(user).getUsername();
        RoleRepresentation role = role(grant).orElseGet(() -> create(grant));
        rolesOf(user).add(List.of(role));
        return name;
    }

    /** Gives the user as they are afterwards, with this grant alone if they still inherit it. */
    User revoke(String id, Grant grant) {
        UserRepresentation user = find(id);
        role(grant).ifPresent(role -> rolesOf(id).remove(List.of(role)));
        return describe(user, grant::equals);
    }

    /** Takes a project's roles from every user and group. */
    void removeRoles(String project) {
        Stream.of(Role.values())
                .flatMap(role -> role(new Grant(role, project)).stream())
                .forEach(present -> roles.deleteRole(present.getName()));
    }

    private User describe(UserRepresentation user, Predicate<Grant> visible) {
        List<Grant> all = grants(rolesOf(user.getId()).listEffective(), visible);
        List<Grant> own = all.isEmpty() ? all : grants(rolesOf(user.getId()).listAll(), visible);
        String fullName = Stream.of(user.getFirstName(), user.getLastName())
                .filter(Objects::nonNull)
                .collect(joining(" "));
        return new User(
                user.getId(),
                user.getUsername(),
                fullName.isEmpty() ? null : fullName,
                user.getEmail(),
                Boolean.TRUE.equals(user.isEnabled()),
                own,
                all.stream().filter(grant -> !own.contains(grant)).toList());
    }

    private static List<Grant> grants(List<RoleRepresentation> roles, Predicate<Grant> wanted) {
        return roles.stream()
                .flatMap(role -> Grant.parse(role.getName()).stream())
                .filter(wanted)
                .sorted(Comparator.comparing(Grant::roleName))
                .toList();
    }

    private UserRepresentation find(String user) {
        // The id becomes a segment of a path in Keycloak's API, where two words name other routes.
        return Optional.of(user)
                .filter(id -> id.matches("(?!count$|profile$)\\w[^/\\\\%{};?#\\p{Cntrl}]{0,254}"))
                .flatMap(id -> ifFound(() -> realm.users().get(id).toRepresentation()))
                .orElseThrow(() -> ProblemCode.USER_NOT_FOUND.exception(
                        "there is no user with this id; /api/v1/users lists them"));
    }

    /** Keycloak's database may ignore case, whereas "Shop" and "shop" are two projects. */
    private Optional<RoleRepresentation> role(Grant grant) {
        return ifFound(() -> roles.get(grant.roleName()).toRepresentation())
                .filter(found -> found.getName().equals(grant.roleName()));
    }

    /** Another request may be making the same role. */
    private RoleRepresentation create(Grant grant) {
        try {
            roles.create(new RoleRepresentation(grant.roleName(), null, false));
        } catch (WebApplicationException refused) {
            return role(grant).orElseThrow(() -> refused);
        }
        return roles.get(grant.roleName()).toRepresentation();
    }

    private RoleScopeResource rolesOf(String user) {
        return realm.users().get(user).roles().clientLevel(client);
    }

    private static <T> Optional<T> ifFound(Supplier<T> request) {
        try {
            return Optional.of(request.get());
        } catch (WebApplicationException refused) {
            if (refused.getResponse().getStatus() == 404) {
                return Optional.empty();
            }
            throw refused;
        }
    }
}
