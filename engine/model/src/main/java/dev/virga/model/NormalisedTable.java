package dev.virga.model;

import dev.virga.plugin.Match;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Looks arguments up in a table whose keys are normalised already. */
public record NormalisedTable(UriFunction.Table table, Set<Normalisation> steps) implements Evaluator {
    @Override
    public List<Optional<String>> forward(List<List<String>> tuples) {
        return tuples.stream()
                .map(tuple -> Optional.ofNullable(table.entries().get(Normalisation.apply(steps, tuple))))
                .toList();
    }

    /** With any normalisation, endless spellings give each IRI, so all that is known is which IRIs none gives. */
    @Override
    public List<Optional<List<List<Match>>>> inverse(List<String> iris) {
        return iris.stream()
                .map(iri -> Optional.of(table.inverse(iri)).filter(keys -> steps.isEmpty() || keys.isEmpty()))
                .toList();
    }
}
