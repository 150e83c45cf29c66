package dev.virga.materializer;

import dev.virga.service.ServiceMain;
import io.quarkus.runtime.annotations.QuarkusMain;

/** Where materializer-service starts. */
@QuarkusMain(name = "materializer")
public final class MaterializerMain {
    private MaterializerMain() {}

    public static void main(String[] arguments) {
        ServiceMain.runWithDatabase(arguments);
    }
}
