package dev.virga.system;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.virga.system.Command.Running;
import dev.virga.testkit.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

/** Runs the console's browser tests, which are in {@code console/e2e}, against the shared platform and its Keycloak. */
@EnabledIfEnvironmentVariable(named = "VIRGA_CHROMIUM", matches = ".+")
class ConsoleTest {
    private static final Path CONSOLE = Command.HOME.resolve("console");
    private static final String DATABASE_PASSWORD = "password-of-the-library";

    @Test
    void theBrowserTestsPass() throws IOException, InterruptedException {
        RunningKeycloak keycloak = RunningKeycloak.shared();
        keycloak.addUser("console-admin", "admin");
        keycloak.addUser("console-reader", "reader:example");
        keycloak.addUser("console-newcomer");

        try (TestDatabase library = TestDatabase.create().execute(CONSOLE.resolve("e2e/library.sql"));
                Running playwright =
                        playwright(RunningPlatform.shared(), library).start()) {
            boolean ended = playwright.process().waitFor(20, MINUTES);
            playwright.descendants().forEach(ProcessHandle::destroy);

            String output = playwright.out() + playwright.err();
            assertThat(ended).as("Playwright has not ended:%n%s", output).isTrue();
            assertThat(playwright.process().exitValue())
                    .as("Playwright failed:%n%s", output)
                    .isZero();
        }
    }

    private static Command playwright(RunningPlatform platform, TestDatabase library) throws IOException {
        return Command.of("npm", "run", "e2e")
                .in(CONSOLE)
                .with("VIRGA_URL", platform.address())
                .with("VIRGA_TOKEN", platform.token())
                .with("VIRGA_SIGN_IN_LINK", platform.signInLink())
                .with("VIRGA_CHROMIUM", System.getenv("VIRGA_CHROMIUM"))
                .with("VIRGA_DATABASE_URL", library.url() + "&password=" + DATABASE_PASSWORD)
                .with("VIRGA_KEYCLOAK_URL", RunningKeycloak.ADDRESS)
                .with("VIRGA_KEYCLOAK_ADMIN_PASSWORD", KeycloakProcess.ADMIN_PASSWORD)
                .with("VIRGA_USER_PASSWORD", RunningKeycloak.PASSWORD);
    }
}
