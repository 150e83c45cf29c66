package dev.virga.mapping;

import dev.virga.service.ServiceMain;
import io.quarkus.runtime.annotations.QuarkusMain;

/** Where mapping-service starts. */
@QuarkusMain(name = "mapping")
public final class MappingMain {
    private MappingMain() {}

    public static void main(String[] arguments) {
        ServiceMain.runWithDatabase(arguments);
    }
}
