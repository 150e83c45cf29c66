package dev.virga.functions.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.virga.error.ErrorCode;
import dev.virga.error.VirgaException;
import dev.virga.functions.link.Linker.Verdict;
import dev.virga.model.Evaluator;
import dev.virga.plugin.Match;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;

/** A linker behind its ledger: it is asked only about values that the ledger lacks, and by one query at a time for each. */
final class Linking implements Evaluator {
    private final Linker linker;
    private final Ledger ledger;
    private final String settings;

    /** The values now being asked about, each with the end of that round, which gives its failure if it had one. */
    private final Map<String, CompletableFuture<Optional<VirgaException>>> claims = new ConcurrentHashMap<>();

    Linking(Linker linker, Ledger ledger) {
        this.linker = linker;
        this.ledger = ledger;
        settings = digest(linker.settings());
    }

    /** It starts with a letter, so that no spreadsheet takes it for a number. */
    private static String digest(String text) {
        try {
            return "s"
                    + HexFormat.of()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)), 0, 5);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public List<Optional<String>> forward(List<List<String>> tuples) {
        Set<String> open = tuples.stream()
                .map(List::getFirst)
                .filter(Link::isValue)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Map<String, Link> links = new HashMap<>();
        while (!takeKnown(open, links).isEmpty()) {
            askOrWait(open, links);
        }
        return tuples.stream()
                .map(tuple -> Optional.ofNullable(links.get(tuple.getFirst())).flatMap(Link::iri))
                .toList();
    }

    /** Looks up those of the values that are not yet among the links, and returns those that are still not. */
    private List<String> takeKnown(Collection<String> values, Map<String, Link> links) {
        List<String> wanted =
                values.stream().filter(value -> !links.containsKey(value)).toList();
        if (!wanted.isEmpty()) {
            ledger.find(wanted).values().stream()
                    .filter(link -> link.standsUnder(settings))
                    .forEach(link -> links.put(link.value(), link));
        }
        return wanted.stream().filter(value -> !links.containsKey(value)).toList();
    }

    private void askOrWait(Set<String> values, Map<String, Link> links) {
        CompletableFuture<Optional<VirgaException>> round = new CompletableFuture<>();
        List<String> mine = new ArrayList<>();
        List<CompletableFuture<Optional<VirgaException>>> others = new ArrayList<>();
        for (String value : values) {
            if (!links.containsKey(value)) {
                Optional.ofNullable(claims.putIfAbsent(value, round))
                        .ifPresentOrElse(others::add, () -> mine.add(value));
            }
        }
        Optional<VirgaException> failure = Optional.empty();
        try {
            // Another round may have ended between the look-up and the claim.
            List<String> unknown = takeKnown(mine, links);
            if (!unknown.isEmpty()) {
                linker.ask(
                        unknown,
                        verdicts -> links.putAll(
                                ledger.record(verdicts.stream().map(this::link).toList())));
            }
            if (!links.keySet().containsAll(unknown)) {
                throw new IllegalStateException("a value was asked about, but not recorded");
            }
        } catch (VirgaException e) {
            // That this query was cancelled is no reason for another to fail.
            failure = Optional.of(e).filter(any -> e.code() != ErrorCode.CANCELLED);
            throw e;
        } finally {
            mine.forEach(claims::remove);
            round.complete(failure);
        }
        others.forEach(Linking::await);
    }

    private static void await(CompletableFuture<Optional<VirgaException>> round) {
        try {
            round.get().ifPresent(failure -> {
                throw failure;
            });
        } catch (InterruptedException e) {
            throw Remote.cancelled(e);
        } catch (ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    private Link link(Verdict verdict) {
        return new Link(
                verdict.value(),
                verdict.candidates().stream()
                        .findFirst()
                        .filter(best -> verdict.linked())
                        .map(Candidate::iri),
                Link.State.AUTOMATIC,
                verdict.candidates().stream().mapToDouble(Candidate::score).findFirst(),
                verdict.candidates(),
                settings);
    }

    @Override
    public List<Optional<List<List<Match>>>> inverse(List<String> iris) {
        Map<String, List<List<Match>>> values = ledger.linksTo(iris).stream()
                .filter(link -> link.standsUnder(settings))
                .sorted(Ledger.Order.VALUE.comparator())
                .collect(Collectors.groupingBy(
                        link -> link.iri().orElseThrow(),
                        Collectors.mapping(
                                link -> List.<Match>of(new Match.Equal(link.value())), Collectors.toList())));
        return iris.stream()
                .map(iri -> Optional.of(values.getOrDefault(iri, List.of())))
                .toList();
    }

    @Override
    public void close() {
        linker.close();
    }
}
