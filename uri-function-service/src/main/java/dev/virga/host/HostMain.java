package dev.virga.host;

import dev.virga.service.ServiceMain;
import io.quarkus.runtime.annotations.QuarkusMain;

/** Where uri-function-service starts. */
@QuarkusMain(name = "functions")
public final class HostMain {
    private HostMain() {}

    public static void main(String[] arguments) {
        ServiceMain.runWithDatabase(arguments);
    }
}
