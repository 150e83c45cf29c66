package dev.virga.runtime.mediator;

import static java.util.Objects.requireNonNull;

import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.files.Records;
import dev.virga.model.Atom;
import dev.virga.model.DataFile;
import dev.virga.model.Relation;
import dev.virga.model.TermType;
import dev.virga.planner.plan.Lists;
import dev.virga.planner.plan.Table;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The tables that a project's rules make of its files. */
public final class Listings {
    private final Map<String, FileSource> files;
    private final Map<Use, Listing> byUse = new ConcurrentHashMap<>();
    private final Map<String, Entry> byName = new ConcurrentHashMap<>();

    /** An atom that reads a file, and the place of its rule. */
    public record Reading(Atom atom, Location rule) {
        private List<Field> fields() {
            return atom.bindings().stream()
                    .flatMap(binding -> Field.of(binding).stream())
                    .toList();
        }

        /** The fault names only the file, and the mistake is more often in the rule. */
        private void refuseIfItNeeds(String reference, VirgaException fault) {
            if (fields().stream().anyMatch(field -> field.reference().equals(reference))) {
                throw new VirgaException(fault.code(), rule, String.valueOf(fault.getMessage()), fault);
            }
        }
    }

    private record Use(String source, Relation.File relation) {}

    /** {@code whole} is the listing itself, or the one that it spreads a reference of. */
    private record Entry(Listing listing, Listing whole, Profile widest) {}

    Listings(Map<String, DataFile> files) {
        this.files = Lists.mapValues(files, FileSource::new);
    }

    /** Takes every atom of the project that reads a file, and checks its references. No row is read. */
    public void declare(List<Reading> readings) {
        for (List<Reading> same : Lists.groups(readings, reading -> use(reading.atom()))) {
            declare(use(same.getFirst().atom()), same);
        }
    }

    private void declare(Use use, List<Reading> readings) {
        List<Field> bound = Lists.flatMap(readings, Reading::fields);
        FileSource file = requireNonNull(files.get(use.source()), use.source());
        List<String> keys =
                use.relation().steps().isEmpty() ? Lists.flatMap(file.data().keys(), key -> key) : List.of();
        Set<Field> fields = new LinkedHashSet<>(Lists.concat(bound, Lists.map(keys, Field::value)));
        Listing asked = new Listing(use.source(), file, use.relation(), List.copyOf(fields), false);
        Map<String, List<TermType>> types = new LinkedHashMap<>();
        try (Records records = asked.open()) {
            for (String reference : asked.references()) {
                int position = types.size();
                types.put(reference, records.types(position));
                if (records.types(position).size() > 1 && fields.contains(Field.value(reference))) {
                    fields.add(Field.type(reference));
                }
                Optional<VirgaException> fault = records.fault(position);
                if (fault.isPresent()) {
                    for (Reading reading : readings) {
                        reading.refuseIfItNeeds(reference, fault.get());
                    }
                    fields.remove(Field.value(reference));
                    fields.remove(Field.type(reference));
                }
            }
        }
        Listing listing = new Listing(unusedName(use.source()), file, use.relation(), List.copyOf(fields), false);
        types.keySet().retainAll(listing.references());
        byUse.put(use, listing);
        byName.put(
                listing.name(),
                new Entry(
                        listing,
                        listing,
                        new Profile(listing.isPlain() ? Set.of() : types.keySet(), types, List.of())));
    }

    private String unusedName(String source) {
        return Stream.iterate(1, n -> n + 1)
                .map(n -> n == 1 ? source : source + " #" + n)
                .filter(name -> !byName.containsKey(name) && (name.equals(source) || !files.containsKey(name)))
                .findFirst()
                .orElseThrow();
    }

    private static Use use(Atom atom) {
        return new Use(atom.source(), (Relation.File) atom.relation());
    }

    public Listing of(Atom atom) {
        return requireNonNull(byUse.get(use(atom)));
    }

    /** The listing with every value of one of another's references. */
    public Listing spread(Listing whole, String reference) {
        Listing spread = whole.spread(reference);
        byName.putIfAbsent(spread.name(), new Entry(spread, whole, widest(whole)));
        return spread;
    }

    public Optional<Listing> named(String name) {
        return Optional.ofNullable(byName.get(name)).map(Entry::listing);
    }

    /** The listing whose profile decides how a table is used. */
    public Listing whole(Table.File table) {
        return requireNonNull(byName.get(table.name())).whole();
    }

    /** The name of the project's source that a table is made of. */
    public String source(Table.File table) {
        Listing whole = whole(table);
        return byUse.entrySet().stream()
                .filter(use -> use.getValue().name().equals(whole.name()))
                .map(use -> use.getKey().source())
                .findFirst()
                .orElseThrow();
    }

    /** What holds whatever the file's records are. */
    public Profile widest(Listing listing) {
        return requireNonNull(byName.get(listing.name())).widest();
    }

    public List<Listing> all() {
        return byUse.values().stream()
                .sorted(Comparator.comparing(Listing::name))
                .toList();
    }

    /** The profiles of the listings that are loaded, and whose files have not changed since, by name. */
    public Map<String, Profile> known() {
        Map<String, Profile> known = new HashMap<>();
        files.values().forEach(file -> known.putAll(file.profiles()));
        return known;
    }
}
