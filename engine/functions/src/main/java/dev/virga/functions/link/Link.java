package dev.virga.functions.link;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What a value is linked to, and who says so.
 *
 * @param iri empty for "no link", which is a decision too
 * @param score that of the linker's best candidate, if it had one
 * @param candidates the linker's, best first
 * @param settings a digest of the settings under which the linker decided, or empty if the link holds under any
 */
public record Link(
        String value,
        Optional<String> iri,
        State state,
        OptionalDouble score,
        List<Candidate> candidates,
        String settings) {
    /** The names, in lower case, are stored. */
    public enum State {
        AUTOMATIC,
        ACCEPTED,
        CORRECTED,
        REJECTED;

        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }

        public static Optional<State> of(String id) {
            return Arrays.stream(values())
                    .filter(state -> state.name().equalsIgnoreCase(id))
                    .findFirst();
        }
    }

    /** Whether text can have a link. Blank text names nothing, and no ledger can hold a NUL. */
    public static boolean isValue(String text) {
        return text.chars().anyMatch(c -> c > ' ' && !Character.isSpaceChar(c)) && text.indexOf(0) < 0;
    }

    Link accepted() {
        return new Link(value, iri, State.ACCEPTED, score, candidates, "");
    }

    /** Corrected, or with no IRI rejected. */
    Link changedTo(Optional<String> other) {
        return new Link(value, other, other.isPresent() ? State.CORRECTED : State.REJECTED, score, candidates, "");
    }

    public boolean isAutomatic() {
        return state == State.AUTOMATIC;
    }

    /** Whether a linker with these settings must leave the link as it is. */
    public boolean standsUnder(String current) {
        return !isAutomatic() || settings.isEmpty() || settings.equals(current);
    }
}
