package dev.virga.functions.link;

import dev.virga.error.ErrorCode;
import dev.virga.error.Location;
import dev.virga.error.VirgaException;
import dev.virga.functions.link.LinkCsv.Row;
import dev.virga.model.Iris;
import dev.virga.model.TextFile;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a person does to a ledger. The linker's score and candidates stay beside the decision. */
public final class Review {
    /**
     * How many of a file's links fared how.
     *
     * @param kept automatic ones that gave way to another decision in the ledger
     */
    public record Imported(int changed, int unchanged, int kept) {}

    private final Ledger ledger;

    public Review(Ledger ledger) {
        this.ledger = ledger;
    }

    /** Confirms what stands, be it a link or none. */
    public Link accept(String value) {
        Link link = standing(value)
                .orElseThrow(() -> new VirgaException(
                        ErrorCode.INVALID_DATA,
                        "the ledger has no link for \"" + value
                                + "\" to accept; check the spelling, or correct it to an IRI"));
        return store(link.isAutomatic() ? link.accepted() : link);
    }

    public Link correct(String value, String iri) {
        if (!Iris.isValid(iri)) {
            throw new VirgaException(ErrorCode.INVALID_DATA, Cells.notAnIri(iri));
        }
        return change(value, Optional.of(iri));
    }

    public Link reject(String value) {
        return change(value, Optional.empty());
    }

    private Link change(String value, Optional<String> iri) {
        return store(standing(value)
                .orElseGet(() ->
                        new Link(value, Optional.empty(), Link.State.AUTOMATIC, OptionalDouble.empty(), List.of(), ""))
                .changedTo(iri));
    }

    private Optional<Link> standing(String value) {
        if (!Link.isValue(value)) {
            throw new VirgaException(
                    ErrorCode.INVALID_DATA, "a value that is blank, or holds a NUL character, is never linked");
        }
        return Optional.ofNullable(ledger.find(List.of(value)).get(value));
    }

    private Link store(Link link) {
        ledger.replace(List.of(link));
        return link;
    }

    /** Takes all of the file or, if a line is wrong, none of it. Values that it lacks keep their links. */
    public Imported importCsv(TextFile file) {
        Map<String, Row> rows = new LinkedHashMap<>();
        for (Row row : LinkCsv.read(file, warning -> {})) {
            Row earlier = rows.putIfAbsent(row.link().value(), row);
            if (earlier != null && !earlier.link().iri().equals(row.link().iri())) {
                throw Cells.error(
                        row.line(),
                        "\"%s\" has two different links, on line %s and on line %s; keep one"
                                .formatted(
                                        row.link().value(),
                                        earlier.line().location().line(),
                                        row.line().location().line()));
            }
        }
        if (rows.isEmpty() && file.read().isBlank()) {
            throw new VirgaException(
                    ErrorCode.INVALID_DATA,
                    new Location(file.name(), 0),
                    "the file is empty; it needs the header value,iri and a line for each link");
        }
        Map<String, Link> standing = ledger.find(rows.keySet());
        List<Link> changes = new ArrayList<>();
        int kept = 0;
        for (Row row : rows.values()) {
            Link old = standing.get(row.link().value());
            Link link = old == null ? row.link() : merge(old, row);
            if (!link.equals(old)) {
                changes.add(link);
            } else if (!link.iri().equals(row.link().iri())) {
                kept++;
            }
        }
        if (!changes.isEmpty()) {
            ledger.replace(changes);
        }
        return new Imported(changes.size(), rows.size() - changes.size() - kept, kept);
    }

    private static Link merge(Link old, Row row) {
        Link given = row.link();
        boolean same = old.iri().equals(given.iri());
        if (given.isAutomatic()) {
            // Under the same settings the linker decided otherwise, so a person has changed the cell.
            return !same && old.isAutomatic() && given.standsUnder(old.settings()) ? old.changedTo(given.iri()) : old;
        }
        if (same && !row.stated()) {
            return old.isAutomatic() ? old.accepted() : old;
        }
        Link changed = old.changedTo(given.iri());
        return given.state() == Link.State.ACCEPTED ? changed.accepted() : changed;
    }
}
