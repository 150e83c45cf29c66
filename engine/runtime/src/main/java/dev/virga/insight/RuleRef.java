package dev.virga.insight;

import dev.virga.error.Location;
import dev.virga.error.SecretMask;
import org.jspecify.annotations.Nullable;

/** Where a rule stands. One that has no name goes by its place. */
public record RuleRef(String name, String file, @Nullable Integer line) {
    public static RuleRef of(Location place, SecretMask mask) {
        return new RuleRef(
                mask.apply(place.rule() == null ? place.toString() : place.rule()),
                mask.apply(place.file()),
                place.line() > 0 ? place.line() : null);
    }
}
