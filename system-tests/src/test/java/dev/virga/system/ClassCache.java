package dev.virga.system;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The launcher's own cache of classes is made by its build, which tests skip. This one halves the start of each command. */
final class ClassCache {
    static final String OPTIONS = train();

    private ClassCache() {}

    private static String train() {
        if (Runtime.version().feature() < 25) {
            return Command.SHORT_LIVED;
        }
        try {
            Path cache = Files.createTempFile("virga-test-", ".aot");
            cache.toFile().deleteOnExit();
            Command.of(Command.LAUNCHER, "materialize", "-m", Command.HOME.resolve("cli/src/training/ships.ttl"))
                    .with("JAVA_OPTS", Command.SHORT_LIVED + " -XX:AOTCacheOutput=" + cache)
                    .run();
            // Java runs without a cache that it cannot use.
            return Command.SHORT_LIVED + " -XX:AOTCache=" + cache + " -Xlog:aot*=off,cds*=off:stderr";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
