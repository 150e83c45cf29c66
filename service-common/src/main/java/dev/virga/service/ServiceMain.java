package dev.virga.service;

import dev.virga.service.admission.Arrivals;
import dev.virga.service.revision.Confinements;
import dev.virga.service.revision.Redaction;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.annotations.QuarkusMain;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.runtime.util.ExceptionUtil;
import java.time.Duration;
import org.jboss.logging.Logger;

/** Where every service starts. */
@QuarkusMain
public final class ServiceMain {
    private static final int MOST_TRIES = 60;
    private static final Duration PAUSE = Duration.ofSeconds(1);

    private ServiceMain() {}

    public static void main(String[] arguments) {
        // Browsers leave a query's braces unescaped, which Quarkus would refuse with a bare 400. Entrance checks URLs.
        System.setProperty("vertx.disableURIValidation", "true");
        try {
            Environment.limits();
            Arrivals.configure();
        } catch (ConfigurationException refusal) {
            refuse(refusal);
        }
        Quarkus.run(arguments);
    }

    /**
     * Brings a schema up to date. Quarkus would do it too, but fail with a stack trace. It waits for a database that
     * is away, since one fault often restarts both.
     */
    public static void migrate(String what, Runnable migration) {
        for (int tries = 1; ; tries++) {
            try {
                migration.run();
                return;
            } catch (RuntimeException e) {
                String cause = Redaction.ENVIRONMENT.apply(
                        String.valueOf(ExceptionUtil.getRootCause(e).getMessage()));
                boolean away = Outage.explains(e);
                if (away && tries == 1) {
                    Logger.getLogger(ServiceMain.class).warnf("Waiting for the database of VIRGA_DB_URL: %s", cause);
                }
                if (!away || tries == MOST_TRIES || !pause()) {
                    throw Environment.refusal("cannot prepare " + what
                            + "; check VIRGA_DB_URL, VIRGA_DB_USER and VIRGA_DB_PASSWORD: " + cause);
                }
            }
        }
    }

    /** False if the process is being stopped, which Quarkus would put off until the start is over. */
    private static boolean pause() {
        Thread hook = new Thread(() -> {});
        try {
            Runtime.getRuntime().addShutdownHook(hook);
            Thread.sleep(PAUSE);
            return Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException stopping) {
            return false;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** Checks the database's settings first. Quarkus reads them before any bean runs, and fails with a stack trace. */
    public static void runWithDatabase(String[] arguments) {
        try {
            if (!Environment.required("VIRGA_DB_URL").matches("postgresql://[^@\\s]+")) {
                throw Environment.refusal("VIRGA_DB_URL must be such as postgresql://HOST:PORT/DATABASE, with the login"
                        + " in VIRGA_DB_USER and VIRGA_DB_PASSWORD");
            }
            Environment.required("VIRGA_DB_USER");
            Environment.required("VIRGA_DB_PASSWORD");
            Confinements.check();
        } catch (ConfigurationException refusal) {
            refuse(refusal);
        }
        main(arguments);
    }

    private static void refuse(ConfigurationException refusal) {
        System.err.println(refusal.getMessage());
        System.exit(1);
    }
}
