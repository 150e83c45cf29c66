package dev.virga.runtime.mediator;

import static java.util.Objects.requireNonNull;

import dev.virga.model.TermType;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a listing's records are like, as far as plans depend on it.
 *
 * @param several the references that have several values in some record
 * @param types those of each reference's values; at least one
 * @param keys the claimed keys that hold
 */
public record Profile(Set<String> several, Map<String, List<TermType>> types, List<List<String>> keys) {

    public List<TermType> typesOf(String reference) {
        return requireNonNull(types.get(reference), reference);
    }
}
