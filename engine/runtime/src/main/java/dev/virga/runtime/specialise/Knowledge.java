package dev.virga.runtime.specialise;

import dev.virga.model.TermType;
import dev.virga.runtime.mediator.Listing;
import dev.virga.runtime.mediator.Profile;
import java.util.HashMap;
import java.util.Map;

/**
 * What is known about the data. Rules that are fitted to it hold for any data of which it is true.
 *
 * @param profiles by the name of their listing; one that is absent may hold anything
 * @param types the type that each value of an open term's variable gives
 */
record Knowledge(Map<String, Profile> profiles, Map<OpenTerm, Map<String, TermType>> types) {
    static final Knowledge NONE = new Knowledge(Map.of(), Map.of());

    Knowledge with(Listing listing, Profile profile) {
        return new Knowledge(with(profiles, listing.name(), profile), types);
    }

    Knowledge with(OpenTerm term, Map<String, TermType> found) {
        return new Knowledge(profiles, with(types, term, found));
    }

    private static <K, V> Map<K, V> with(Map<K, V> map, K key, V value) {
        if (value.equals(map.get(key))) {
            return map;
        }
        Map<K, V> changed = new HashMap<>(map);
        changed.put(key, value);
        return changed;
    }
}
