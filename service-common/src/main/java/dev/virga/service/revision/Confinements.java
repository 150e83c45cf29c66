package dev.virga.service.revision;

import dev.virga.model.confine.Confinement;
import dev.virga.service.Environment;
import org.jspecify.annotations.Nullable;

/** What the operator lets pushed projects reach. It is read once, and holds for every project. */
public final class Confinements {
    private static @Nullable Confinement read;

    private Confinements() {}

    /** Every service that opens projects calls this as it starts, so that a wrong setting stops it there. */
    public static void check() {
        try {
            operators();
        } catch (IllegalArgumentException wrong) {
            throw Environment.refusal(String.valueOf(wrong.getMessage()));
        }
    }

    public static synchronized Confinement operators() {
        if (read == null) {
            read = Confinement.of(System.getenv());
        }
        return read;
    }
}
