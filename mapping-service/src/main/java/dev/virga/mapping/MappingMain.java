package dev.virga.mapping;

import dev.virga.service.Environment;
import dev.virga.service.ServiceMain;
import io.quarkus.runtime.annotations.QuarkusMain;
import io.quarkus.runtime.configuration.ConfigurationException;

/** Checks the catalogue's settings first. Quarkus reads them before any bean runs, and fails with a stack trace. */
@QuarkusMain(name = "mapping")
public final class MappingMain {
    private MappingMain() {}

    public static void main(String[] arguments) {
        try {
            if (!Environment.required("VIRGA_DB_URL").matches("postgresql://[^@\\s]+")) {
                throw Environment.refusal("VIRGA_DB_URL must be such as postgresql://HOST:PORT/DATABASE, with the login"
                        + " in VIRGA_DB_USER and VIRGA_DB_PASSWORD");
            }
            Environment.required("VIRGA_DB_USER");
            Environment.required("VIRGA_DB_PASSWORD");
        } catch (ConfigurationException refusal) {
            System.err.println(refusal.getMessage());
            System.exit(1);
        }
        ServiceMain.main(arguments);
    }
}
