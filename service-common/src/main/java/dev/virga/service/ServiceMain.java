package dev.virga.service;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.annotations.QuarkusMain;

/** Where every service starts. */
@QuarkusMain
public final class ServiceMain {
    private ServiceMain() {}

    public static void main(String[] arguments) {
        // Browsers leave a query's braces unescaped, which Quarkus would refuse with a bare 400. Entrance checks URLs.
        System.setProperty("vertx.disableURIValidation", "true");
        Quarkus.run(arguments);
    }
}
