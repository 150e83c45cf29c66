package dev.virga.cli;

import dev.virga.cli.keycloak.KeycloakServer;
import dev.virga.cli.keycloak.Login;
import dev.virga.cli.keycloak.RealmPlan;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "keycloak", description = "Prepare Keycloak for a platform.", subcommands = KeycloakCommand.Setup.class)
final class KeycloakCommand {
    private KeycloakCommand() {}

    @Command(
            name = "setup",
            description = {
                "Make or mend a realm with Virga's clients and roles, and print the platform's settings.",
                "The password of Keycloak's administrator is read from VIRGA_KEYCLOAK_ADMIN_PASSWORD."
            })
    static final class Setup implements Callable<Integer> {
        @Option(names = "--server", required = true, paramLabel = "URL", description = "Keycloak's address.")
        private URI server = URI.create("");

        @Option(
                names = "--admin",
                paramLabel = "NAME",
                description = "Keycloak's administrator, in the realm master. The default is ${DEFAULT-VALUE}.")
        private String admin = "admin";

        @Option(names = "--realm", paramLabel = "NAME", description = "The default is ${DEFAULT-VALUE}.")
        private String realm = "virga";

        @Option(
                names = "--url",
                paramLabel = "URL",
                defaultValue = "http://127.0.0.1:8080",
                description = "The platform, as browsers reach it. May be repeated. The default is ${DEFAULT-VALUE}.")
        private List<URI> platforms = List.of();

        @Option(
                names = "--user",
                paramLabel = "NAME",
                description = "Make this user an admin of all projects. A new user's first password is read from"
                        + " VIRGA_KEYCLOAK_USER_PASSWORD.")
        private @Nullable String user;

        @Override
        public Integer call() throws IOException {
            if (!realm.matches("[A-Za-z0-9][A-Za-z0-9._-]*") || realm.equalsIgnoreCase("master")) {
                throw new WrongUsage("--realm must be a name of ASCII letters, digits, dots, hyphens and underscores,"
                        + " other than master");
            }
            URI keycloak = address("--server", server);
            RealmPlan plan = new RealmPlan(
                    realm,
                    platforms.stream().map(url -> address("--url", url)).toList(),
                    variable("VIRGA_KEYCLOAK_CLIENT_SECRET").orElse(null),
                    user == null
                            ? null
                            : new Login(
                                    user,
                                    variable("VIRGA_KEYCLOAK_USER_PASSWORD").orElse(null)));
            String password = variable("VIRGA_KEYCLOAK_ADMIN_PASSWORD")
                    .orElseThrow(() -> new IOException("VIRGA_KEYCLOAK_ADMIN_PASSWORD is not set. Set it to the"
                            + " password of Keycloak's administrator '" + admin + "'"));
            new KeycloakServer(keycloak, new Login(admin, password))
                    .setUp(plan)
                    .forEach((name, value) -> System.out.println(name + "=" + forShell(value)));
            return 0;
        }

        /** As a browser writes it, since Keycloak compares origins as text. */
        private static URI address(String option, URI url) {
            if (url.getHost() == null || !url.toString().matches("(?i)https?://[^?#@*]+")) {
                throw new WrongUsage(option + " must be an address such as https://host.example.org");
            }
            String scheme = url.getScheme().toLowerCase(Locale.ROOT);
            boolean usualPort = url.getPort() < 0 || url.getPort() == (scheme.equals("http") ? 80 : 443);
            return URI.create(scheme + "://" + url.getHost().toLowerCase(Locale.ROOT)
                    + (usualPort ? "" : ":" + url.getPort()) + url.getRawPath().replaceFirst("/+$", ""));
        }

        private static Optional<String> variable(String name) {
            return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isBlank());
        }

        private static String forShell(String value) {
            return value.matches("[\\w:/.%+=@-]+") ? value : "'" + value.replace("'", "'\\''") + "'";
        }
    }
}
