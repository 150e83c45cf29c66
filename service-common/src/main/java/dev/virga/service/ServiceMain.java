package dev.virga.service;

import dev.virga.service.revision.Confinements;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.annotations.QuarkusMain;
import io.quarkus.runtime.configuration.ConfigurationException;
import io.quarkus.runtime.util.ExceptionUtil;

/** Where every service starts. */
@QuarkusMain
public final class ServiceMain {
    private ServiceMain() {}

    public static void main(String[] arguments) {
        // Browsers leave a query's braces unescaped, which Quarkus would refuse with a bare 400. Entrance checks URLs.
        System.setProperty("vertx.disableURIValidation", "true");
        try {
            Environment.limits();
        } catch (ConfigurationException refusal) {
            refuse(refusal);
        }
        Quarkus.run(arguments);
    }

    /** Brings a schema up to date. Quarkus would do it too, but fail with a stack trace. */
    public static void migrate(String what, Runnable migration) {
        try {
            migration.run();
        } catch (RuntimeException e) {
            throw Environment.refusal("cannot prepare " + what + "; check VIRGA_DB_URL, VIRGA_DB_USER and"
                    + " VIRGA_DB_PASSWORD: " + ExceptionUtil.getRootCause(e).getMessage());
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
