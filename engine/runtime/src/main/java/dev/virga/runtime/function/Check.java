package dev.virga.runtime.function;

import dev.virga.model.Evaluator;
import dev.virga.model.FunctionReport;
import dev.virga.model.FunctionReport.Example;
import dev.virga.model.Traits;
import dev.virga.model.UriFunction;
import dev.virga.planner.plan.Lists;
import dev.virga.plugin.Match;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Holds a function's declarations and its inverse against what it gives for real values. */
final class Check {
    private static final int EXAMPLES = 10;
    private static final Comparator<List<String>> ORDER = Comparator.comparing(value -> String.join("\0", value));

    private final String name;
    private final Sample sample;
    private final List<List<String>> unlinked = new ArrayList<>();
    private final Map<String, List<List<String>>> byIri = new LinkedHashMap<>();
    private final List<Example> missed = new ArrayList<>();
    private final List<String> faults = new ArrayList<>();
    private int inverted;

    private Check(String name, Sample sample) {
        this.name = name;
        this.sample = sample;
    }

    static FunctionReport run(UriFunction function, Traits declared, Evaluator evaluator, Sample sample) {
        Check check = new Check(function.name(), sample);
        check.forward(evaluator);
        check.declarations(declared);
        // Queries do not rely on an inverse that knows only the values seen so far.
        if (!(function instanceof UriFunction.Computed computed) || computed.completeInverse()) {
            check.inverse(evaluator);
        }
        return check.report();
    }

    private void forward(Evaluator evaluator) {
        List<List<String>> values =
                sample.values().keySet().stream().sorted(ORDER).toList();
        Lists.zip(values, values.isEmpty() ? List.<Optional<String>>of() : evaluator.forward(values))
                .forEach((value, iri) -> iri.map(given -> byIri.computeIfAbsent(given, unseen -> new ArrayList<>(1)))
                        .orElse(unlinked)
                        .add(value));
    }

    private void declarations(Traits declared) {
        if (declared.injective()) {
            shared().findFirst()
                    .ifPresent(example -> belies("is declared injective, but %s give the same IRI, <%s>"
                            .formatted(FunctionReport.quote(example.values()), example.iri())));
        }
        if (declared.total() && !unlinked.isEmpty()) {
            belies("is declared total, but gives no IRI for " + FunctionReport.quote(first(unlinked)));
        }
        byIri.entrySet().stream()
                .filter(entry -> !entry.getKey().startsWith(declared.prefix()))
                .findFirst()
                .ifPresent(entry -> belies("declares the prefix %s, but gives <%s> for %s"
                        .formatted(declared.prefix(), entry.getKey(), FunctionReport.quote(first(entry.getValue())))));
    }

    private void belies(String problem) {
        faults.add("the function " + name + " " + problem + "; correct the function, or remove the declaration");
    }

    private void inverse(Evaluator evaluator) {
        if (byIri.isEmpty()) {
            return;
        }
        List<String> iris = List.copyOf(byIri.keySet());
        Lists.zip(iris, evaluator.inverse(iris))
                .forEach((iri, inverse) -> inverse.ifPresent(alternatives -> {
                    for (List<String> value : Objects.requireNonNull(byIri.get(iri))) {
                        inverted++;
                        if (!admits(alternatives, value)) {
                            missed.add(new Example(iri, List.of(value)));
                        }
                    }
                }));
        if (!missed.isEmpty()) {
            Example example = missed.getFirst();
            faults.add(
                    ("the inverse of the function %s misses %s of the values, such as %s for <%s>, so queries would lose rows;"
                                    + " widen it, with one condition for each argument, or remove it")
                            .formatted(name, missed.size(), FunctionReport.quote(example.values()), example.iri()));
        }
    }

    private boolean admits(List<List<Match>> alternatives, List<String> value) {
        return Objects.requireNonNull(sample.values().get(value)).stream()
                .allMatch(types -> alternatives.stream()
                        .anyMatch(matches -> IntStream.range(0, Math.min(matches.size(), value.size()))
                                .allMatch(i -> Admission.admits(matches.get(i), value.get(i), types.get(i)))));
    }

    private Stream<Example> shared() {
        return byIri.entrySet().stream()
                .filter(entry -> entry.getValue().size() > 1)
                .map(entry -> new Example(entry.getKey(), first(entry.getValue())));
    }

    private FunctionReport report() {
        int values = sample.values().size();
        int linked = values - unlinked.size();
        return new FunctionReport(
                name,
                values,
                sample.complete(),
                linked,
                values == 0 ? 1 : (double) linked / values,
                first(unlinked),
                (int) shared().count(),
                shared().limit(EXAMPLES).toList(),
                inverted,
                missed.size(),
                first(missed),
                List.copyOf(faults));
    }

    private static <T> List<T> first(List<T> all) {
        return all.stream().limit(EXAMPLES).toList();
    }
}
