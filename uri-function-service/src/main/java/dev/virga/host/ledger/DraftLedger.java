package dev.virga.host.ledger;

import dev.virga.functions.link.Ledger;
import dev.virga.functions.link.Link;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Reads a project's ledger, but keeps what a draft's linker decides in memory, where it goes with the draft unless it is kept. */
public final class DraftLedger implements Ledger {
    private final Ledger live;
    private final Map<String, Link> own = new ConcurrentHashMap<>();

    public DraftLedger(Ledger live) {
        this.live = live;
    }

    /** The draft has a link of its own only where no live one stood under its settings. */
    @Override
    public Map<String, Link> find(Collection<String> values) {
        Map<String, Link> links = new HashMap<>(live.find(values));
        values.stream().filter(own::containsKey).forEach(value -> links.put(value, own.get(value)));
        return links;
    }

    @Override
    public List<Link> linksTo(Collection<String> iris) {
        Set<String> wanted = Set.copyOf(iris);
        return Stream.concat(
                        live.linksTo(iris).stream().filter(link -> !own.containsKey(link.value())),
                        own.values().stream()
                                .filter(link ->
                                        link.iri().filter(wanted::contains).isPresent()))
                .toList();
    }

    @Override
    public Map<String, Link> record(List<Link> links) {
        Map<String, Link> standing = new HashMap<>();
        links.forEach(link -> standing.put(link.value(), own.computeIfAbsent(link.value(), value -> link)));
        return standing;
    }

    /** Gives the project what the draft has decided. What people have decided meanwhile stands. */
    public void keep() {
        if (!own.isEmpty()) {
            live.record(List.copyOf(own.values()));
        }
    }

    @Override
    public void replace(List<Link> links) {
        throw notReviewed();
    }

    @Override
    public int forgetAutomatic() {
        throw notReviewed();
    }

    @Override
    public Page list(Set<Link.State> states, Order order, int offset, int limit) {
        throw notReviewed();
    }

    private static UnsupportedOperationException notReviewed() {
        return new UnsupportedOperationException("links are reviewed in the project's own ledger");
    }
}
